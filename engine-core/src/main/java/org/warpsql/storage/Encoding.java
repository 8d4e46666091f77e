package org.warpsql.storage;

import java.math.BigInteger;

/**
 * How a column's values map to unsigned codes. One encoding holds for all segments of a column, so
 * a query needs one kernel and one set of parameters.
 *
 * <p>Code 0 is NULL, so kernels need no second load to find NULLs. No row has the code whose bits
 * are all set, which stands for a literal that is absent.
 */
public sealed interface Encoding {
  /**
   * Numbers and times: the stored number is {@code base + step * code}, with a positive step. A
   * FLOAT or DOUBLE is that number divided by 10^{@code decimalScale} in double arithmetic (and
   * rounded to float, for FLOAT), which is checked to give back every value, -0 excluded.
   */
  record Linear(BigInteger base, BigInteger step, int decimalScale) implements Encoding {}

  /**
   * Any double, in two planes: its bits, all inverted if it is negative and otherwise with the sign
   * set, which orders codes as values. NaN has one code, the greatest. -0 lies just below 0.
   *
   * @param minExponent no value other than zero has a set bit of weight below 2^minExponent
   * @param maxExponent every finite value has a magnitude below 2^maxExponent
   */
  record DoubleBits(boolean hasNegativeZero, boolean allFinite, int minExponent, int maxExponent)
      implements Encoding {}

  /** Text, by its code in the dictionary. An INTERVAL is kept as text that has no useful order. */
  record Text(Dictionary dictionary) implements Encoding {}
}
