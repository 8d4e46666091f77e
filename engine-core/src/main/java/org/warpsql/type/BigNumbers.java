package org.warpsql.type;

/**
 * The stored text of a BIGNUM, which sorts as the number does: a letter for the sign, the count of
 * its digits, and the digits. In a negative number each digit after the letter is taken from 9.
 */
public final class BigNumbers {
  private static final char NEGATIVE = 'n';
  private static final char POSITIVE = 'p';
  private static final int COUNT_DIGITS = 9;

  private BigNumbers() {}

  /** Returns the stored text of decimal digits, with no leading zero and perhaps a minus sign. */
  public static String store(String decimal) {
    boolean negative = decimal.startsWith("-");
    String digits = decimal.substring(negative ? 1 : 0);
    String counted = NumberText.padded(digits.length(), COUNT_DIGITS) + digits;
    return negative ? NEGATIVE + complement(counted) : POSITIVE + counted;
  }

  /** Returns the decimal digits of a stored text, with their sign. */
  public static String decimal(String stored) {
    String digits = stored.substring(1 + COUNT_DIGITS);
    return stored.charAt(0) == NEGATIVE ? "-" + complement(digits) : digits;
  }

  private static String complement(String digits) {
    char[] result = digits.toCharArray();
    for (int index = 0; index < result.length; index++) {
      result[index] = (char) ('0' + '9' - result[index]);
    }
    return new String(result);
  }
}
