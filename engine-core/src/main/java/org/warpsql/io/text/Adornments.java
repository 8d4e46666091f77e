package org.warpsql.io.text;

/**
 * Takes off what reports put around a number: a currency, a percent sign, and a minus that is
 * written as brackets, after the digits or as DR.
 */
final class Adornments {
  private static final int CURRENCY = 0;
  private static final int MINUS = 1;
  private static final int PERCENT = 2;
  private static final int OPENING = 3;
  private static final int CLOSING = 4;
  private static final int MAX_SIGN_BYTES = 6;

  /**
   * In the order of the groups above. The last group has no effect: credit, and no-break spaces.
   */
  private static final Words SIGNS =
      new Words(
          "$ € £ ¥ ￥ ₹ ₩ ₽ ₺ 円 元 us$ a$ c$ hk$ nz$ r$ s$ kr kr. zł kč rs rs. rp"
              + " fr. usd eur gbp jpy chf cad aud nzd cny inr brl mxn sek nok dkk pln czk"
              + " sgd hkd|- − – dr|%|(|)|+ cr \u00a0 \u202f");

  private byte[] bytes = {};
  private int minuses;
  private int brackets;

  /** The bounds of what is left. */
  int start;

  int end;

  /** A hash of the currency's spelling, or 0. */
  int currency;

  boolean percent;
  boolean lettersTouchDigits;

  static boolean isCurrency(byte[] bytes, int start, int end) {
    return SIGNS.groupOf(bytes, start, end) == CURRENCY;
  }

  /** Returns whether the text has adornments, and they make sense together. */
  boolean strip(byte[] text, int first, int limit) {
    bytes = text;
    start = first;
    end = limit;
    minuses = 0;
    brackets = 0;
    currency = 0;
    percent = false;
    lettersTouchDigits = false;
    boolean found = false;
    while (stripOne(true) || stripOne(false)) {
      found = true;
    }
    return found && minuses < 2 && brackets == 0 && !(percent && currency != 0);
  }

  boolean isNegative() {
    return minuses > 0;
  }

  /** Takes the longest sign off one end. */
  private boolean stripOne(boolean leading) {
    if (start == end || Ascii.isDigit(bytes[leading ? start : end - 1])) {
      return false;
    }
    for (int length = Math.min(MAX_SIGN_BYTES, end - start); length > 0; length--) {
      int from = leading ? start : end - length;
      int sign = SIGNS.groupOf(bytes, from, from + length);
      if (sign != Words.NONE) {
        if (!note(sign, leading, from, from + length)) {
          return false;
        }
        start = Ascii.trimStart(bytes, leading ? start + length : start, end);
        end = Ascii.trimEnd(bytes, start, leading ? end : Math.max(start, from));
        return true;
      }
    }
    return false;
  }

  /** Returns false for a sign that has no meaning at this end, as in DR12 or 65+. */
  private boolean note(int sign, boolean leading, int from, int to) {
    if (sign == CURRENCY) {
      lettersTouchDigits =
          leading && to < end && Ascii.isLetter(bytes[to - 1]) && Ascii.isDigit(bytes[to]);
      boolean first = currency == 0;
      for (int position = from; first && position < to; position++) {
        currency = 31 * currency + bytes[position];
      }
      return first;
    }
    boolean trails = sign == CLOSING || Ascii.isLetter(bytes[from]);
    boolean leads = sign == OPENING || bytes[from] == '+';
    if ((leading ? trails : leads) || (sign == PERCENT && percent)) {
      return false;
    }
    percent |= sign == PERCENT;
    minuses += sign == MINUS || sign == OPENING ? 1 : 0;
    brackets += sign == OPENING ? 1 : sign == CLOSING ? -1 : 0;
    return true;
  }
}
