package org.warpsql.function.text;

import org.warpsql.common.Host;

/** Case mapping as DuckDB does it: one code point to one, with no regard to its neighbours. */
public final class Letters {
  /** Unicode's space separators. Tabs and line ends are not among them. */
  public static final String SPACES =
      " \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000";

  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int SHARP_S = 0xDF;
  private static final int CAPITAL_SHARP_S = 0x1E9E;

  private Letters() {}

  public static String lower(String text) {
    return isAscii(text) ? Host.get().toLowerCase(text) : mapEach(text, false);
  }

  public static String upper(String text) {
    return isAscii(text) ? Host.get().toUpperCase(text) : mapEach(text, true);
  }

  static boolean isAscii(String text) {
    for (int index = 0; index < text.length(); index++) {
      if (text.charAt(index) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  private static String mapEach(String text, boolean upper) {
    StringBuilder result = new StringBuilder();
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      String letter = text.substring(index, index + Character.charCount(codePoint));
      index += letter.length();
      String mapped = upper ? Host.get().toUpperCase(letter) : Host.get().toLowerCase(letter);
      if (mapped.length() == letter.length()) {
        result.append(mapped);
      } else {
        result.appendCodePoint(withoutExpansion(codePoint));
      }
    }
    return result.toString();
  }

  /** Maps a letter whose full mapping has several code points. */
  private static int withoutExpansion(int codePoint) {
    if (codePoint >= 0x1F80 && codePoint <= 0x1FAF) {
      // Greek with a subscript iota: each capital is eight places after its small letter.
      return codePoint | 8;
    }
    return switch (codePoint) {
      case DOTTED_CAPITAL_I -> 'i';
      case SHARP_S -> CAPITAL_SHARP_S;
      case 0x1FB3, 0x1FC3, 0x1FF3 -> codePoint + 9;
      default -> codePoint;
    };
  }
}
