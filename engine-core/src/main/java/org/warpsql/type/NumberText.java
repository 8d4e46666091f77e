package org.warpsql.type;

import org.warpsql.common.Host;

/** Writes numbers as DuckDB does. */
public final class NumberText {
  private static final int LEAST_PLAIN_EXPONENT = -4;
  private static final int GREATEST_PLAIN_EXPONENT = 15;
  private static final int FLOAT_DIGITS = 9;
  private static final double BILLION = 1e9;

  private NumberText() {}

  /** Writes a whole number of magnitude below 2^53. */
  public static String ofWhole(double value) {
    if (Math.abs(value) < BILLION) {
      return Integer.toString((int) value);
    }
    double low = value % BILLION;
    return (int) ((value - low) / BILLION) + padded(Math.abs(low), 9);
  }

  /** Writes a whole number that is not negative, with zeros before it up to a width. */
  public static String padded(double value, int width) {
    String digits = ofWhole(value);
    while (digits.length() < width) {
      digits = "0".concat(digits);
    }
    return digits;
  }

  /** Puts the point into the digits of a DECIMAL's stored number. */
  public static String ofDecimal(String stored, SqlType type) {
    int scale = type.scale();
    if (scale == 0) {
      return stored;
    }
    String sign = stored.startsWith("-") ? "-" : "";
    String digits = stored.substring(sign.length());
    int leastDigits = type.precision() > scale ? scale + 1 : scale;
    digits = "0".repeat(Math.max(0, leastDigits - digits.length())) + digits;
    int point = digits.length() - scale;
    return sign + digits.substring(0, point) + "." + digits.substring(point);
  }

  /** Writes the fewest digits that read back as this double. */
  public static String ofDouble(double value) {
    return write(value, false);
  }

  /** Writes the fewest digits that read back as this float. */
  public static String ofFloat(double value) {
    return write(value, true);
  }

  private static String write(double value, boolean isFloat) {
    if (Double.isNaN(value)) {
      return "nan";
    }
    String sign = value < 0 || 1 / value < 0 ? "-" : "";
    if (Double.isInfinite(value)) {
      return sign + "inf";
    }
    Digits digits = Digits.of(Math.abs(value));
    return sign + (isFloat ? digits.shortenTo(Math.abs(value)) : digits).text();
  }

  /** Significant digits, with the power of ten of the first. */
  private record Digits(String digits, int exponent) {
    static Digits of(double magnitude) {
      String text = Host.get().toExponential(magnitude);
      int mark = text.indexOf('e');
      String digits = mark == 1 ? text.substring(0, 1) : text.charAt(0) + text.substring(2, mark);
      int exponent = Integer.parseInt(text.substring(mark + 2));
      return new Digits(digits, text.charAt(mark + 1) == '-' ? -exponent : exponent);
    }

    /** Where the choice of digits is a tie, DuckDB keeps those of the double, and so does this. */
    Digits shortenTo(double floatValue) {
      for (int count = 1; count <= FLOAT_DIGITS && count < digits.length(); count++) {
        int below = Integer.parseInt(digits.substring(0, count));
        int nearer = digits.charAt(count) >= '5' ? 1 : 0;
        // Above a power of two the floats are further apart, so the further choice may also do.
        for (int kept : new int[] {below + nearer, below + 1}) {
          double rounded = Host.get().parseDouble(kept + "e" + (exponent - count + 1));
          double mirrored = 2 * rounded - floatValue;
          double readBack = Numbers.toFloat(rounded);
          boolean betweenFloats = Numbers.toFloat(mirrored) == mirrored;
          if (readBack == floatValue || (betweenFloats && readBack == mirrored)) {
            boolean betweenDigits = digits.length() == count + 1 && digits.charAt(count) == '5';
            return betweenDigits || betweenFloats ? this : of(rounded);
          }
        }
      }
      return this;
    }

    String text() {
      if (exponent < LEAST_PLAIN_EXPONENT || exponent > GREATEST_PLAIN_EXPONENT) {
        String fraction = digits.length() > 1 ? "." + digits.substring(1) : "";
        String power = (exponent < 0 ? "e-" : "e+") + padded(Math.abs(exponent), 2);
        return digits.charAt(0) + fraction + power;
      }
      if (exponent < 0) {
        return "0." + "0".repeat(-exponent - 1) + digits;
      }
      int point = exponent + 1;
      if (digits.length() <= point) {
        return digits + "0".repeat(point - digits.length()) + ".0";
      }
      return digits.substring(0, point) + "." + digits.substring(point);
    }
  }
}
