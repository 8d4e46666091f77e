package org.warpsql.io;

import org.warpsql.common.Host;

/** Checks UTF-8, and makes it from single-byte encodings. */
public final class Utf8 {
  /** Windows-1252's characters for bytes 0x80 to 0x9F. Elsewhere it is Latin-1. */
  private static final String WINDOWS_1252 =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

  private Utf8() {}

  public static boolean isValid(byte[] bytes, int start, int end) {
    int position = start;
    while (position < end) {
      int length = bytes[position] >= 0 ? 1 : sequenceLength(bytes, position, end);
      if (length == 0) {
        return false;
      }
      position += length;
    }
    return true;
  }

  /** Returns the length of the multibyte character at a position, or 0 if it is malformed. */
  public static int sequenceLength(byte[] bytes, int position, int end) {
    int lead = bytes[position] & 0xFF;
    int length = Integer.numberOfLeadingZeros(~lead << 24);
    if (lead < 0xC2 || lead > 0xF4 || position + length > end) {
      return 0;
    }
    int codePoint = lead & (0x7F >> length);
    for (int index = 1; index < length; index++) {
      if ((bytes[position + index] & 0xC0) != 0x80) {
        return 0;
      }
      codePoint = codePoint << 6 | (bytes[position + index] & 0x3F);
    }
    boolean overlong = (length == 3 && codePoint < 0x800) || (length == 4 && codePoint < 0x10000);
    boolean surrogate = codePoint >= 0xD800 && codePoint <= 0xDFFF;
    return overlong || surrogate || codePoint > 0x10FFFF ? 0 : length;
  }

  /** Writes a code point that is no surrogate, and returns the offset after it. */
  public static int write(int codePoint, byte[] target, int offset) {
    if (codePoint < 0x80) {
      target[offset] = (byte) codePoint;
      return offset + 1;
    }
    int length = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    target[offset] = (byte) ((0xF00 >> length) | (codePoint >> (6 * (length - 1))));
    for (int index = 1; index < length; index++) {
      target[offset + index] = (byte) (0x80 | ((codePoint >> (6 * (length - 1 - index))) & 0x3F));
    }
    return offset + length;
  }

  /** Returns the character of a byte in Windows-1252, or else in Latin-1. */
  static int character(byte value, boolean windows) {
    int unsigned = value & 0xFF;
    return windows && unsigned >= 0x80 && unsigned < 0xA0
        ? WINDOWS_1252.charAt(unsigned - 0x80)
        : unsigned;
  }

  /** Decodes UTF-8, or Windows-1252 if the bytes are not valid UTF-8. */
  public static String decodeAny(byte[] bytes, int start, int end) {
    return !isValid(bytes, start, end)
        ? decodeWindows(bytes, start, end)
        : Host.get().decodeUtf8(bytes, start, end - start);
  }

  public static String decodeWindows(byte[] bytes, int start, int end) {
    StringBuilder text = new StringBuilder();
    for (int position = start; position < end; position++) {
      text.append((char) character(bytes[position], true));
    }
    return text.toString();
  }
}
