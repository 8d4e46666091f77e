package org.warpsql.function.cast;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;

/** Reads numbers as DuckDB's casts from text do. Each method returns null for bad text. */
public final class NumberParser {
  private static final int SHORT_DIGITS = 15;

  /** No exact type has more digits, so longer results are refused before they are built. */
  private static final int MAX_DIGITS = 40;

  private static final double MAX_EXPONENT = 1e8;

  /** The number {@code digits * 10^exponent}. */
  private record Parts(boolean negative, String digits, int exponent) {}

  private NumberParser() {}

  /** Reads a few plain digits, the usual case, without allocating. Any other text gives NaN. */
  public static double parseShortInteger(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    if (text.length() == start || text.length() > SHORT_DIGITS) {
      return Double.NaN;
    }
    double value = 0;
    for (int index = start; index < text.length(); index++) {
      int digit = text.charAt(index) - '0';
      if (digit < 0 || digit > 9) {
        return Double.NaN;
      }
      value = value * 10 + digit;
    }
    return start == 0 ? value : -value;
  }

  /** Returns the number times 10^scale, rounded with ties away from zero. */
  public static @Nullable BigInteger parseScaled(String text, int scale) {
    Parts parts = split(text);
    if (parts == null) {
      return null;
    }
    String digits = parts.digits();
    int kept = digits.length() + parts.exponent() + scale;
    if (digits.isEmpty() || kept < 0) {
      return BigInteger.ZERO;
    }
    if (kept > MAX_DIGITS) {
      return null;
    }
    String padded = "0" + digits + "0".repeat(Math.max(0, kept + 1 - digits.length()));
    BigInteger value = new BigInteger(padded.substring(0, kept + 1));
    if (padded.charAt(kept + 1) >= '5') {
      value = value.add(BigInteger.ONE);
    }
    return parts.negative() ? value.negate() : value;
  }

  /** Reads an integer that starts with 0x or 0b. */
  static @Nullable BigInteger parsePrefixed(String text) {
    TextCursor cursor = new TextCursor(text);
    cursor.skipSpaces();
    int radix = cursor.skipWord("0x") ? 16 : 2;
    if (radix == 2 && !cursor.skipWord("0b")) {
      return null;
    }
    StringBuilder digits = new StringBuilder();
    readDigits(cursor, radix, digits);
    boolean valid = cursor.atEnd() && digits.length() > 0 && digits.length() <= 4 * MAX_DIGITS;
    return valid ? new BigInteger(digits.toString(), radix) : null;
  }

  public static @Nullable Double parseDouble(String text) {
    Parts parts = split(text);
    if (parts != null) {
      double magnitude = Host.get().parseDouble("0" + parts.digits() + "e" + parts.exponent());
      return parts.negative() ? -magnitude : magnitude;
    }
    TextCursor cursor = new TextCursor(text);
    boolean negative = readSign(cursor);
    String word = cursor.letters();
    if (!cursor.onlySpacesLeft()) {
      return null;
    }
    if (word.equals("inf") || word.equals("infinity")) {
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return word.equals("nan") ? Double.valueOf(Double.NaN) : null;
  }

  /** Returns whether the text is a number below zero, however near to it. */
  static boolean isNegative(String text) {
    Parts parts = split(text);
    return parts != null && parts.negative() && !parts.digits().isEmpty();
  }

  private static @Nullable Parts split(String text) {
    TextCursor cursor = new TextCursor(text);
    boolean negative = readSign(cursor);
    StringBuilder digits = new StringBuilder();
    readDigits(cursor, 10, digits);
    int wholeDigits = digits.length();
    if (cursor.skip('.')) {
      readDigits(cursor, 10, digits);
    }
    double exponent = 0;
    if (cursor.skipWord("e")) {
      boolean negativeExponent = !cursor.skip('+') && cursor.skip('-');
      StringBuilder exponentDigits = new StringBuilder();
      readDigits(cursor, 10, exponentDigits);
      if (exponentDigits.length() == 0) {
        return null;
      }
      exponent = Math.min(MAX_EXPONENT, Host.get().parseDouble(exponentDigits.toString()));
      exponent = negativeExponent ? -exponent : exponent;
    }
    if (digits.length() == 0 || !cursor.onlySpacesLeft()) {
      return null;
    }
    int first = 0;
    while (first < digits.length() && digits.charAt(first) == '0') {
      first++;
    }
    return new Parts(
        negative, digits.substring(first), (int) exponent + wholeDigits - digits.length());
  }

  private static boolean readSign(TextCursor cursor) {
    cursor.skipSpaces();
    return !cursor.skip('+') && cursor.skip('-');
  }

  /** Reads digits, between any two of which there may be one underscore. */
  private static void readDigits(TextCursor cursor, int radix, StringBuilder digits) {
    while (TextCursor.digitValue(cursor.peek(), radix) >= 0) {
      digits.append(cursor.next());
      if (cursor.skip('_') && TextCursor.digitValue(cursor.peek(), radix) < 0) {
        cursor.moveTo(cursor.position() - 1);
      }
    }
  }
}
