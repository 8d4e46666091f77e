package org.warpsql.storage;

import java.math.BigInteger;

/**
 * Bounds on stored numbers at one decimal scale: each is the minimum plus a multiple of the step.
 * The step is 0 when there is only one number.
 */
record LinearRange(BigInteger minimum, BigInteger maximum, BigInteger step, int scale) {
  /** Returns the range of a linear domain that is not empty. */
  static LinearRange of(Domain domain) {
    Encoding.Linear linear = (Encoding.Linear) domain.encoding();
    BigInteger minimum = linear.base().add(linear.step().multiply(domain.minimumCode()));
    BigInteger maximum = linear.base().add(linear.step().multiply(domain.maximumCode()));
    BigInteger step = minimum.equals(maximum) ? BigInteger.ZERO : linear.step();
    return new LinearRange(minimum, maximum, step, linear.decimalScale());
  }

  /** Returns the same values at a scale that is no smaller. */
  LinearRange atScale(int newScale) {
    BigInteger power = BigInteger.TEN.pow(newScale - scale);
    return new LinearRange(
        minimum.multiply(power), maximum.multiply(power), step.multiply(power), newScale);
  }

  LinearRange merge(LinearRange other) {
    LinearRange left = atScale(Math.max(scale, other.scale));
    LinearRange right = other.atScale(left.scale);
    return new LinearRange(
        left.minimum.min(right.minimum),
        left.maximum.max(right.maximum),
        divisor(divisor(left.step, right.step), left.minimum.subtract(right.minimum).abs()),
        left.scale);
  }

  /** Returns the domain in which the minimum has code 1. */
  Domain tightest() {
    BigInteger unit = step.max(BigInteger.ONE);
    return in(new Encoding.Linear(minimum.subtract(unit), unit, scale));
  }

  /**
   * Returns the domain for a column that has had rows appended. It keeps the column's encoding if
   * that costs no width. Otherwise it leaves codes free below the minimum, so that values which
   * keep falling do not make every append recode the column.
   */
  Domain extending(Encoding.Linear earlier) {
    Domain tightest = tightest();
    int bits = 8 * tightest.width() * tightest.planeCount();
    BigInteger greatestCode = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(2));
    BigInteger distance = minimum.subtract(earlier.base());
    if (scale == earlier.decimalScale()
        && distance.signum() > 0
        && distance.mod(earlier.step()).signum() == 0
        && step.mod(earlier.step()).signum() == 0
        && in(earlier).maximumCode().compareTo(greatestCode) <= 0) {
      return in(earlier);
    }
    BigInteger spare = greatestCode.subtract(tightest.maximumCode());
    BigInteger headroom = spare.shiftRight(1).min(tightest.maximumCode());
    Encoding.Linear tight = (Encoding.Linear) tightest.encoding();
    BigInteger base = tight.base().subtract(tight.step().multiply(headroom));
    return in(new Encoding.Linear(base, tight.step(), scale));
  }

  /** Returns the codes that an encoding of this scale gives to the range. */
  Domain in(Encoding.Linear linear) {
    return new Domain(
        linear,
        minimum.subtract(linear.base()).divide(linear.step()),
        maximum.subtract(linear.base()).divide(linear.step()));
  }

  private static BigInteger divisor(BigInteger first, BigInteger second) {
    return second.signum() == 0 ? first : divisor(second, first.mod(second));
  }
}
