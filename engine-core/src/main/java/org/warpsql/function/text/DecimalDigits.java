package org.warpsql.function.text;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.type.NumberText;
import org.warpsql.type.SqlType;

/** Writes a finite double that is not negative to a given precision, rounding its exact value. */
final class DecimalDigits {
  private DecimalDigits() {}

  /** As C's {@code %f}. */
  static String fixed(double value, int places) {
    return NumberText.ofDecimal(scaled(value, places), SqlType.decimal(places + 1, places));
  }

  /** As C's {@code %e}. */
  static String scientific(double value, int places) {
    int exponent = exponent(value, places + 1);
    return fixedDigits(scaled(value, places - exponent), places) + exponentText(exponent);
  }

  /** As C's {@code %g}. */
  static String general(double value, int digits) {
    int exponent = exponent(value, digits);
    if (exponent >= -4 && exponent < digits) {
      return withoutTrailingZeros(fixed(value, digits - 1 - exponent));
    }
    String mantissa = fixedDigits(scaled(value, digits - 1 - exponent), digits - 1);
    return withoutTrailingZeros(mantissa) + exponentText(exponent);
  }

  /** As {@code %g}, but from 1 up it keeps its zeros and has a point, as do all mantissas. */
  static String significant(double value, int digits) {
    int exponent = exponent(value, digits);
    if (exponent < -4 || exponent >= digits) {
      return scientific(value, digits - 1);
    }
    String text = fixed(value, digits - 1 - exponent);
    if (exponent < 0) {
      return withoutTrailingZeros(text);
    }
    return text.contains(".") ? text : text + ".0";
  }

  private static String fixedDigits(String digits, int places) {
    return NumberText.ofDecimal(digits, SqlType.decimal(places + 1, places));
  }

  private static String exponentText(int exponent) {
    return (exponent < 0 ? "e-" : "e+") + NumberText.padded(Math.abs(exponent), 2);
  }

  private static String withoutTrailingZeros(String text) {
    int end = text.length();
    while (text.contains(".") && text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
  }

  /** Returns the power of ten of the first digit, once the value is rounded to this many. */
  private static int exponent(double value, int digits) {
    if (value == 0) {
      return 0;
    }
    int exponent = (int) Math.floor(Math.log10(value)) - 1;
    while (scaled(value, digits - 1 - exponent).length() > digits) {
      exponent++;
    }
    return exponent;
  }

  /** Returns the digits of value * 10^power, rounded with ties to even. */
  private static String scaled(double value, int power) {
    int doublings = 0;
    double whole = value;
    while (whole % 1 != 0) {
      whole *= 2;
      doublings++;
    }
    BigInteger numerator = Exact.toBig(whole).multiply(BigInteger.TEN.pow(Math.max(0, power)));
    BigInteger denominator = BigInteger.TEN.pow(Math.max(0, -power)).shiftLeft(doublings);
    BigInteger[] parts = numerator.divideAndRemainder(denominator);
    int half = parts[1].shiftLeft(1).compareTo(denominator);
    boolean up = half > 0 || (half == 0 && parts[0].testBit(0));
    return (up ? parts[0].add(BigInteger.ONE) : parts[0]).toString();
  }
}
