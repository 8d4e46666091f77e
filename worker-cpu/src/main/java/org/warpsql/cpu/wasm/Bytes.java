package org.warpsql.cpu.wasm;

import java.util.Arrays;

/** A growing run of bytes, with the number formats of the WebAssembly binary encoding. */
final class Bytes {
  private static final int SIMD_PREFIX = 0xFD;

  private byte[] bytes = new byte[256];
  private int length;

  Bytes raw(int... values) {
    for (int value : values) {
      put(value);
    }
    return this;
  }

  Bytes put(int value) {
    if (length == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * length);
    }
    bytes[length++] = (byte) value;
    return this;
  }

  /** Writes unsigned LEB128. */
  Bytes unsigned(int value) {
    int rest = value;
    while ((rest & ~0x7F) != 0) {
      put(rest & 0x7F | 0x80);
      rest >>>= 7;
    }
    return put(rest);
  }

  /** Writes signed LEB128. */
  Bytes signed(int value) {
    int rest = value;
    while (rest < -64 || rest > 63) {
      put(rest & 0x7F | 0x80);
      rest >>= 7;
    }
    return put(rest & 0x7F);
  }

  void opcode(boolean simd, int code) {
    if (simd) {
      put(SIMD_PREFIX).unsigned(code);
    } else {
      put(code);
    }
  }

  /** Writes an ASCII name after its length. */
  Bytes name(String name) {
    unsigned(name.length());
    for (int index = 0; index < name.length(); index++) {
      put(name.charAt(index));
    }
    return this;
  }

  Bytes append(Bytes other) {
    for (int index = 0; index < other.length; index++) {
      put(other.bytes[index]);
    }
    return this;
  }

  /** Writes other bytes after their length. */
  Bytes sized(Bytes other) {
    return unsigned(other.length).append(other);
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, length);
  }
}
