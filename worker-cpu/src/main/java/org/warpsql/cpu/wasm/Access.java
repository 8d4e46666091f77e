package org.warpsql.cpu.wasm;

/** The WebAssembly loads and stores that kernels use. */
public enum Access {
  I32_LOAD(false, 0x28),
  I64_LOAD(false, 0x29),
  F64_LOAD(false, 0x2B),
  I32_LOAD8_U(false, 0x2D),
  I32_LOAD16_U(false, 0x2F),
  I32_STORE(false, 0x36),
  I64_STORE(false, 0x37),
  F64_STORE(false, 0x39),
  I32_STORE16(false, 0x3B),
  V128_LOAD(true, 0),
  V128_LOAD8X8_U(true, 2),
  V128_LOAD16X4_U(true, 4),
  V128_LOAD8_SPLAT(true, 7),
  V128_LOAD32_ZERO(true, 92);

  private final boolean simd;
  private final int code;

  Access(boolean simd, int code) {
    this.simd = simd;
    this.code = code;
  }

  /** Returns the load that widens an unsigned element of 1, 2 or 4 bytes to an i32. */
  public static Access loadOfWidth(int width) {
    if (width == 1) {
      return I32_LOAD8_U;
    }
    return width == 2 ? I32_LOAD16_U : I32_LOAD;
  }

  void writeTo(Bytes bytes) {
    bytes.opcode(simd, code);
  }
}
