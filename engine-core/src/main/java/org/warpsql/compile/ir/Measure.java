package org.warpsql.compile.ir;

import java.util.List;

/** A value accumulated for each group, over the rows that pass the filter and {@link #when}. */
public sealed interface Measure {
  Condition when();

  /** Returns the words that the measure reads. */
  default List<Word> operands() {
    if (this instanceof Sum sum) {
      return sum.factors();
    }
    if (this instanceof CountDistinct distinct) {
      return List.of(distinct.value());
    }
    if (this instanceof DoubleSum sum) {
      return List.of(sum.high(), sum.low());
    }
    return this instanceof Maximum maximum ? maximum.value() : List.of();
  }

  /** The number of rows. */
  record Count(Condition when) implements Measure {}

  /**
   * The exact sum of the product of one or more words.
   *
   * @param bits every row's product is below 2^bits; at most 64
   */
  record Sum(Condition when, List<Word> factors, int bits) implements Measure {}

  /**
   * The greatest value of one or more words, most significant first; all zeros if there is no row.
   * A minimum is the maximum of the complement, so there is no measure for it.
   */
  record Maximum(Condition when, List<Word> value) implements Measure {}

  /**
   * The number of distinct values of a word, kept as a bitset in each group. The planner uses it
   * only where the key domains times {@code domain} come to at most 2^25 bits.
   *
   * @param domain the word is below this in every row that passes; a power of two, at least 64
   */
  record CountDistinct(Condition when, Word value, int domain) implements Measure {}

  /**
   * The sum of finite doubles in the form of {@code Encoding.DoubleBits}, to within 1e-11 of the
   * sum of their magnitudes. {@code when} excludes NULLs.
   *
   * @param minExponent signed: each value is a multiple of 2^minExponent
   * @param bits each value's magnitude is below 2^(minExponent + bits); a multiple of 32
   */
  record DoubleSum(Condition when, Word high, Word low, Word.Parameter minExponent, int bits)
      implements Measure {}
}
