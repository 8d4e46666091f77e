package org.warpsql.compile.ir;

/**
 * A double that a kernel computes, bit for bit as IEEE 754 does when rounding to nearest even.
 *
 * <p>The planner proves that wherever the value is used, it and its operands are zero or normal:
 * never subnormal, infinite or NaN, and no divisor is zero. In other rows it may be anything, but
 * computing it must end. That keeps the GPU's arithmetic, which is done in integers, short.
 */
public sealed interface Real {
  /** The double with this code, in the form of {@link DoubleCodes}. */
  record FromCode(Word high, Word low) implements Real {}

  /** An unsigned word's value. */
  record FromWord(Word word) implements Real {}

  /** A sum, difference, product or quotient. There is no remainder. */
  record Arithmetic(Word.Operation operation, Real left, Real right) implements Real {}

  /**
   * Only in a derived word: a group's Count, or its Sum, which is then below 2^53; or its DoubleSum
   * to within a few units of the last place.
   */
  record Total(int measure) implements Real {}
}
