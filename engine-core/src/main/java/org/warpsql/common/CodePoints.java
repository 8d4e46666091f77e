package org.warpsql.common;

/** Text order and encoding by code point, which is DuckDB's order and that of UTF-8 bytes. */
public final class CodePoints {
  private CodePoints() {}

  /** Compares by code point. {@link String#compareTo} would put U+1F600 before U+FF5A. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int index = 0; index < shared; index++) {
      char leftUnit = left.charAt(index);
      char rightUnit = right.charAt(index);
      if (leftUnit != rightUnit) {
        return rank(leftUnit) - rank(rightUnit);
      }
    }
    return left.length() - right.length();
  }

  private static int rank(char unit) {
    return Character.isSurrogate(unit) ? unit + 0x10000 : unit;
  }

  /** Encodes text as UTF-8. A lone surrogate becomes U+FFFD. */
  public static byte[] toUtf8(String text) {
    byte[] bytes = new byte[utf8Length(text)];
    writeUtf8(text, bytes, 0);
    return bytes;
  }

  /** Returns the number of bytes that {@link #writeUtf8} writes. */
  public static int utf8Length(String text) {
    int length = 0;
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      length += encodedLength(codePoint);
      index += Character.charCount(codePoint);
    }
    return length;
  }

  /** Writes text as UTF-8 at an offset, and returns the offset after it. */
  public static int writeUtf8(String text, byte[] target, int offset) {
    int end = offset;
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      index += Character.charCount(codePoint);
      if (codePoint < 0x80) {
        target[end++] = (byte) codePoint;
        continue;
      }
      boolean loneSurrogate = codePoint >= 0xD800 && codePoint <= 0xDFFF;
      int encoded = loneSurrogate ? 0xFFFD : codePoint;
      int length = encodedLength(encoded);
      int shift = 6 * (length - 1);
      target[end++] = (byte) ((0xF00 >> length) | (encoded >> shift));
      for (shift -= 6; shift >= 0; shift -= 6) {
        target[end++] = (byte) (0x80 | ((encoded >> shift) & 0x3F));
      }
    }
    return end;
  }

  private static int encodedLength(int codePoint) {
    if (codePoint < 0x800) {
      return codePoint < 0x80 ? 1 : 2;
    }
    return codePoint < 0x10000 ? 3 : 4;
  }
}
