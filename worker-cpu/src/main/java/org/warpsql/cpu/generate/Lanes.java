package org.warpsql.cpu.generate;

import org.warpsql.cpu.wasm.Op;

/** The SIMD instructions for lanes of one width. */
enum Lanes {
  BYTES(1, Op.I8X16_SPLAT, Op.I8X16_EQ, Op.I8X16_LT_U, Op.I8X16_LE_U, Op.I8X16_SUB),
  SHORTS(2, Op.I16X8_SPLAT, Op.I16X8_EQ, Op.I16X8_LT_U, Op.I16X8_LE_U, Op.I16X8_SUB),
  WORDS(4, Op.I32X4_SPLAT, Op.I32X4_EQ, Op.I32X4_LT_U, Op.I32X4_LE_U, Op.I32X4_SUB);

  final int width;
  final Op splat;
  final Op equal;
  final Op less;
  final Op lessOrEqual;
  final Op subtract;

  Lanes(int width, Op splat, Op equal, Op less, Op lessOrEqual, Op subtract) {
    this.width = width;
    this.splat = splat;
    this.equal = equal;
    this.less = less;
    this.lessOrEqual = lessOrEqual;
    this.subtract = subtract;
  }

  static Lanes ofWidth(int width) {
    return values()[width / 2];
  }

  int count() {
    return 16 / width;
  }
}
