package org.warpsql.io.text;

/** Tests on the ASCII in runs of bytes. */
public final class Ascii {
  /** What programs write for a missing value. */
  private static final String[] NULL_WORDS = {"na", "n/a", "null", "none", "#n/a", "\\n", "-"};

  private static final String[] VALUE_WORDS = {"true", "false", "nan", "inf", "infinity"};

  private Ascii() {}

  public static boolean isDigit(int value) {
    return value >= '0' && value <= '9';
  }

  public static boolean isLetter(int value) {
    return (value | 0x20) >= 'a' && (value | 0x20) <= 'z';
  }

  public static boolean isBlank(int value) {
    return value == ' ' || value == '\t';
  }

  static boolean hasLetter(byte[] bytes, int start, int end) {
    for (int position = start; position < end; position++) {
      if (isLetter(bytes[position])) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the bytes are a lower-case word, in any case. */
  public static boolean isWord(byte[] bytes, int start, int end, String word) {
    return end - start == word.length() && startsWith(bytes, start, end, word);
  }

  /** Returns whether the bytes start with a lower-case word, in any case. */
  public static boolean startsWith(byte[] bytes, int start, int end, String word) {
    if (end - start < word.length()) {
      return false;
    }
    for (int index = 0; index < word.length(); index++) {
      int value = bytes[start + index];
      if ((isLetter(value) ? value | 0x20 : value) != word.charAt(index)) {
        return false;
      }
    }
    return true;
  }

  /** Returns false only for a cell that is neither a number, a time nor a boolean. */
  static boolean mayBeValue(byte[] bytes, int start, int end) {
    for (int position = start; position < end; position++) {
      if (isDigit(bytes[position])) {
        return true;
      }
    }
    int first = start < end && (bytes[start] == '-' || bytes[start] == '+') ? start + 1 : start;
    for (String word : VALUE_WORDS) {
      if (isWord(bytes, first, end, word)) {
        return true;
      }
    }
    return false;
  }

  static boolean isNullWord(byte[] bytes, int start, int end) {
    for (String word : NULL_WORDS) {
      if (isWord(bytes, start, end, word)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the position of the first byte that is not blank, or the end. */
  public static int trimStart(byte[] bytes, int start, int end) {
    int position = start;
    while (position < end && isBlank(bytes[position])) {
      position++;
    }
    return position;
  }

  /** Returns the position after the last byte that is not blank, or the start. */
  public static int trimEnd(byte[] bytes, int start, int end) {
    int position = end;
    while (position > start && isBlank(bytes[position - 1])) {
      position--;
    }
    return position;
  }
}
