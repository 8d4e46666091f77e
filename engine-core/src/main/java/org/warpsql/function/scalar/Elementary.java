package org.warpsql.function.scalar;

/**
 * Functions that TeaVM's class library lacks or computes roughly. These keep their digits near
 * zero.
 */
final class Elementary {
  private static final double LN_2 = 0.6931471805599453;

  /** Beyond this, 1 is lost beside the square of a value. */
  private static final double LARGE = 1e9;

  private Elementary() {}

  static double cubeRoot(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value;
    }
    double root = Math.signum(value) * Math.pow(Math.abs(value), 1.0 / 3);
    // One step of Newton's method makes up for the rounding of one third.
    return root - (root - value / (root * root)) / 3;
  }

  static double sinh(double value) {
    return (expMinusOne(value) - expMinusOne(-value)) / 2;
  }

  static double tanh(double value) {
    double shrunk = expMinusOne(-2 * Math.abs(value));
    return Math.signum(value) * Math.abs(shrunk / (shrunk + 2));
  }

  static double asinh(double value) {
    double size = Math.abs(value);
    double result =
        size > LARGE
            ? Math.log(size) + LN_2
            : logOfOnePlus(size + size * size / (1 + Math.sqrt(1 + size * size)));
    return Math.signum(value) * result;
  }

  static double acosh(double value) {
    if (value < 1) {
      return Double.NaN;
    }
    double excess = value - 1;
    return value > LARGE
        ? Math.log(value) + LN_2
        : logOfOnePlus(excess + Math.sqrt(excess * (value + 1)));
  }

  static double atanh(double value) {
    return (logOfOnePlus(value) - logOfOnePlus(-value)) / 2;
  }

  /** The rounding error of the exponential cancels against that of its own logarithm. */
  private static double expMinusOne(double value) {
    double grown = Math.exp(value);
    if (Math.abs(value) > 1) {
      return grown - 1;
    }
    return grown == 1 ? value : (grown - 1) * (value / Math.log(grown));
  }

  private static double logOfOnePlus(double value) {
    double sum = 1 + value;
    return sum == 1 ? value : Math.log(sum) * (value / (sum - 1));
  }
}
