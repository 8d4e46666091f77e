package org.warpsql.cpu.wasm;

/** A WebAssembly value type. */
public enum ValueType {
  I32(0x7F),
  I64(0x7E),
  F64(0x7C),
  V128(0x7B);

  private final int code;

  ValueType(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
