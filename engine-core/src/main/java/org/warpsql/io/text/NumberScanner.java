package org.warpsql.io.text;

import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Numbers;

/**
 * Takes a number apart: sign, digits with or without thousands separators, fraction, exponent, and
 * any {@link Adornments}.
 */
public final class NumberScanner {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_EXACT_POWER = 22;
  private static final int MAX_EXPONENT = 99_999;
  private static final int GROUP_DIGITS = 3;
  private static final String PERCENT = "e-2";

  /** The separator that the number has between thousands, where that is not the other mark. */
  private static final int SPACE_OR_APOSTROPHE = 1;

  private final int decimalMark;
  private final int otherMark;
  private final Adornments adornments = new Adornments();

  /** The number without separators, and with a point for its decimal mark. */
  private byte[] plain = {};

  private int plainLength;
  private int position;
  private int exponent;
  private int separator;
  private int groups;
  private int largestGroup;
  private boolean adorned;

  /** All the digits as one whole number, which is exact if it is small. */
  private double digits;

  boolean negative;
  boolean hasPlus;
  boolean hasLeadingZero;
  boolean hasDecimalMark;
  boolean hasExponent;
  boolean hasSignedExponent;
  boolean hasIndianGroups;
  int wholeDigits;
  int fractionDigits;

  public NumberScanner(char decimalMark) {
    this.decimalMark = decimalMark;
    otherMark = decimalMark == '.' ? ',' : '.';
  }

  /** Reads a trimmed spelling, or returns false if it is not a number. */
  public boolean scan(byte[] bytes, int start, int end) {
    if (end - start >= MAX_LENGTH) {
      return false;
    }
    if (plain.length < end - start + PERCENT.length()) {
      plain = new byte[2 * (end - start) + PERCENT.length()];
    }
    adorned = false;
    return scanPlain(bytes, start, end) || scanAdorned(bytes, start, end);
  }

  private boolean scanAdorned(byte[] bytes, int start, int end) {
    adorned = adornments.strip(bytes, start, end);
    if (adorned && adornments.start == adornments.end) {
      // Accountants write a zero as a currency and a dash.
      boolean zero = adornments.currency != 0 && adornments.isNegative();
      adorned = false;
      return zero && scanPlain(new byte[] {'0'}, 0, 1);
    }
    if (!adorned || !scanPlain(bytes, adornments.start, adornments.end) || hasExponent) {
      return false;
    }
    if (adornments.percent) {
      exponent = -2;
      hasExponent = true;
      hasSignedExponent = true;
      for (int index = 0; index < PERCENT.length(); index++) {
        plain[plainLength++] = (byte) PERCENT.charAt(index);
      }
    }
    return true;
  }

  private boolean scanPlain(byte[] bytes, int start, int end) {
    position = start;
    plainLength = 0;
    digits = 0;
    scanSign(bytes, end);
    int first = position;
    wholeDigits = scanDigits(bytes, end);
    if (!scanGroups(bytes, end) || (groups > 0 && bytes[first] == '0')) {
      return false;
    }
    hasLeadingZero = wholeDigits > 1 && bytes[first] == '0';
    hasDecimalMark = position < end && bytes[position] == decimalMark;
    fractionDigits = 0;
    if (hasDecimalMark) {
      position++;
      plain[plainLength++] = '.';
      fractionDigits = scanDigits(bytes, end);
    }
    return wholeDigits + fractionDigits > 0 && scanExponent(bytes, end) && position == end;
  }

  boolean hasGroups() {
    return groups > 0;
  }

  /** Returns what the number counts: a hash of its currency, '%', or 0 if it does not say. */
  int unit() {
    if (!adorned) {
      return 0;
    }
    return adornments.percent ? '%' : adornments.currency;
  }

  boolean isAdorned() {
    return adorned;
  }

  /** Returns whether the adornment could be part of a code, as in (1), 5- or rs123. */
  boolean isDoubtfullyAdorned() {
    return adorned && (unit() == 0 || adornments.lettersTouchDigits) && !hasMark();
  }

  /** Returns whether it could be an IP address, such as 10.100.200.150. */
  boolean mayBeAddress() {
    return groups == 3 && separator == '.' && !hasDecimalMark && largestGroup < 256;
  }

  /**
   * Returns whether the mark could join two numbers instead: a comma those of a list, as in 1,3,
   * and a point a day and a month, as in 25.03.
   */
  boolean mayBePair() {
    if (groups > 0 || adorned || negative || hasExponent || fractionDigits > 2) {
      return false;
    }
    double second = digits % Numbers.powerOfTen(fractionDigits);
    double first = (digits - second) / Numbers.powerOfTen(fractionDigits);
    if (decimalMark == '.') {
      return fractionDigits == 2 && first >= 1 && first <= 31 && second >= 1 && second <= 12;
    }
    boolean padded = second < Numbers.powerOfTen(Math.max(0, fractionDigits - 1));
    return !padded && first >= 1 && first != second && (first < second || first < 10);
  }

  /** Returns the worth of the last digit, to which the number may have been rounded. */
  public double precision() {
    return Math.pow(10, exponent - fractionDigits);
  }

  /** Returns whether the number has a point or a comma. */
  boolean hasMark() {
    return hasDecimalMark || separator == otherMark;
  }

  /** Returns whether the number would also be valid with the two marks' meanings swapped. */
  boolean isAmbiguous() {
    if (!hasDecimalMark) {
      return groups == 1 && separator == otherMark;
    }
    return groups == 0
        && !hasExponent
        && fractionDigits == GROUP_DIGITS
        && wholeDigits >= 1
        && wholeDigits <= GROUP_DIGITS
        && plain[negative ? 1 : 0] != '0';
  }

  /** Returns whether {@link #toDouble} is a whole number with every digit, if it is whole. */
  boolean hasFewDigits() {
    return Exact.isSmall(digits);
  }

  public double toDouble() {
    int power = exponent - fractionDigits;
    if (!hasFewDigits() || Math.abs(power) > MAX_EXACT_POWER) {
      return Host.get().parseDouble(plainText());
    }
    double magnitude =
        power < 0 ? digits / Numbers.powerOfTen(-power) : digits * Numbers.powerOfTen(power);
    return negative ? -magnitude : magnitude;
  }

  /** Returns whether any digit after the decimal mark is not zero. */
  boolean hasFraction() {
    int first = (negative ? 1 : 0) + wholeDigits + 1;
    for (int index = first; index < first + fractionDigits; index++) {
      if (plain[index] != '0') {
        return true;
      }
    }
    return false;
  }

  String plainText() {
    return Host.get().decodeUtf8(plain, 0, plainLength);
  }

  private void scanSign(byte[] bytes, int end) {
    int first = position < end ? bytes[position] : 0;
    boolean minusSign = first < 0 && isCharacter(bytes, end, 0xE2, 0x88, 0x92);
    hasPlus = first == '+';
    negative = minusSign || first == '-';
    if (negative || hasPlus) {
      position += minusSign ? 3 : 1;
    }
    negative |= adorned && adornments.isNegative();
    if (negative) {
      plain[plainLength++] = '-';
    }
  }

  private int scanDigits(byte[] bytes, int end) {
    int start = position;
    int next = start;
    double value = digits;
    byte[] copy = plain;
    int length = plainLength;
    for (; next < end; next++) {
      byte digit = bytes[next];
      if (digit < '0' || digit > '9') {
        break;
      }
      value = value * 10 + (digit - '0');
      copy[length++] = digit;
    }
    plainLength = length;
    digits = value;
    position = next;
    return next - start;
  }

  private boolean scanGroups(byte[] bytes, int end) {
    groups = 0;
    separator = 0;
    hasIndianGroups = false;
    if (wholeDigits < 1 || wholeDigits > GROUP_DIGITS) {
      return true;
    }
    largestGroup = (int) digits;
    int lastDigits = GROUP_DIGITS;
    for (int length = separatorLength(bytes, end);
        length > 0;
        length = separatorLength(bytes, end)) {
      int kind = bytes[position] == otherMark ? otherMark : SPACE_OR_APOSTROPHE;
      position += length;
      // India puts two digits in each group but the last: 12,34,567.
      boolean mayBeShort = kind == ',' && (groups == 0 ? wholeDigits < 3 : lastDigits == 2);
      boolean isOver = hasIndianGroups && lastDigits == GROUP_DIGITS;
      lastDigits = scanDigits(bytes, end);
      boolean fits = lastDigits == GROUP_DIGITS || (lastDigits == 2 && mayBeShort);
      if (!fits || isOver || (groups > 0 && kind != separator)) {
        return false;
      }
      hasIndianGroups |= lastDigits == 2;
      largestGroup = Math.max(largestGroup, (int) (digits % 1000));
      separator = kind;
      groups++;
      wholeDigits += lastDigits;
    }
    return lastDigits == GROUP_DIGITS;
  }

  /** Accepts the other mark, a space, a no-break or narrow one, and either apostrophe. */
  private int separatorLength(byte[] bytes, int end) {
    if (position == end || bytes[position] == decimalMark) {
      return 0;
    }
    int value = bytes[position];
    if (value == otherMark || value == ' ' || value == '\'') {
      return 1;
    }
    if (value == (byte) 0xC2 && position + 1 < end && bytes[position + 1] == (byte) 0xA0) {
      return 2;
    }
    return isCharacter(bytes, end, 0xE2, 0x80, 0xAF) || isCharacter(bytes, end, 0xE2, 0x80, 0x99)
        ? 3
        : 0;
  }

  private boolean isCharacter(byte[] bytes, int end, int first, int second, int third) {
    return position + 2 < end
        && bytes[position] == (byte) first
        && bytes[position + 1] == (byte) second
        && bytes[position + 2] == (byte) third;
  }

  private boolean scanExponent(byte[] bytes, int end) {
    exponent = 0;
    hasExponent = position < end && (bytes[position] | 0x20) == 'e';
    if (!hasExponent) {
      return true;
    }
    plain[plainLength++] = bytes[position++];
    boolean below = position < end && bytes[position] == '-';
    hasSignedExponent = below || (position < end && bytes[position] == '+');
    if (hasSignedExponent) {
      plain[plainLength++] = bytes[position++];
    }
    int start = position;
    while (position < end && Ascii.isDigit(bytes[position])) {
      exponent = Math.min(MAX_EXPONENT, exponent * 10 + bytes[position] - '0');
      plain[plainLength++] = bytes[position++];
    }
    exponent = below ? -exponent : exponent;
    return position > start;
  }
}
