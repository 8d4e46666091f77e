package org.warpsql.cpu.wasm;

/** The WebAssembly instructions without immediates that kernels use. */
public enum Op {
  RETURN(0x0F),
  SELECT(0x1B),

  I32_EQZ(0x45),
  I32_EQ(0x46),
  I32_NE(0x47),
  I32_LT_U(0x49),
  I32_GT_U(0x4B),
  I32_LE_U(0x4D),
  I32_GE_U(0x4F),
  I32_CTZ(0x68),
  I32_ADD(0x6A),
  I32_SUB(0x6B),
  I32_MUL(0x6C),
  I32_DIV_U(0x6E),
  I32_REM_U(0x70),
  I32_AND(0x71),
  I32_OR(0x72),
  I32_XOR(0x73),
  I32_SHL(0x74),
  I32_SHR_U(0x76),
  I32_WRAP_I64(0xA7),

  I64_EQZ(0x50),
  I64_EQ(0x51),
  I64_NE(0x52),
  I64_CTZ(0x7A),
  I64_POPCNT(0x7B),
  I64_ADD(0x7C),
  I64_SUB(0x7D),
  I64_MUL(0x7E),
  I64_AND(0x83),
  I64_OR(0x84),
  I64_XOR(0x85),
  I64_SHL(0x86),
  I64_SHR_S(0x87),
  I64_SHR_U(0x88),
  I64_EXTEND_I32_U(0xAD),

  F64_ADD(0xA0),
  F64_SUB(0xA1),
  F64_MUL(0xA2),
  F64_DIV(0xA3),
  F64_CONVERT_I64_S(0xB9),
  I64_REINTERPRET_F64(0xBD),
  F64_REINTERPRET_I64(0xBF),

  I8X16_SWIZZLE(true, 14),
  I8X16_SPLAT(true, 15),
  I16X8_SPLAT(true, 16),
  I32X4_SPLAT(true, 17),
  I8X16_EQ(true, 35),
  I8X16_LT_U(true, 38),
  I8X16_LE_U(true, 42),
  I16X8_EQ(true, 45),
  I16X8_LT_U(true, 48),
  I16X8_LE_U(true, 52),
  I32X4_EQ(true, 55),
  I32X4_LT_U(true, 58),
  I32X4_LE_U(true, 62),
  V128_NOT(true, 77),
  V128_AND(true, 78),
  V128_OR(true, 80),
  V128_BITSELECT(true, 82),
  I8X16_BITMASK(true, 100),
  I8X16_NARROW_I16X8_S(true, 101),
  I8X16_SHR_U(true, 109),
  I8X16_SUB(true, 113),
  I32X4_EXTADD_PAIRWISE_I16X8_U(true, 127),
  I16X8_NARROW_I32X4_S(true, 133),
  I16X8_EXTEND_LOW_I8X16_U(true, 137),
  I16X8_SUB(true, 145),
  I32X4_EXTEND_LOW_I16X8_U(true, 169),
  I32X4_ADD(true, 174),
  I32X4_SUB(true, 177),
  I32X4_MUL(true, 181);

  private final boolean simd;
  private final int code;

  Op(int code) {
    this(false, code);
  }

  Op(boolean simd, int code) {
    this.simd = simd;
    this.code = code;
  }

  void writeTo(Bytes bytes) {
    bytes.opcode(simd, code);
  }
}
