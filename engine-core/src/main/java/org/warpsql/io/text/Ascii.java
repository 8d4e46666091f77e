package org.warpsql.io.text;

/** Tests on the ASCII in runs of bytes. */
public final class Ascii {
  /** What programs, spreadsheets and statistics offices write for a missing value. */
  private static final Words NULL_WORDS =
      new Words(
          "na n/a null none \\n - -- – — . .. ... … : #n/a #div/0! #value! #ref! #name? #num! #null!");

  private static final Words VALUE_WORDS = new Words("true false nan inf infinity");

  private Ascii() {}

  public static boolean isDigit(int value) {
    return value >= '0' && value <= '9';
  }

  public static boolean isLetter(int value) {
    return (value | 0x20) >= 'a' && (value | 0x20) <= 'z';
  }

  static int toLower(int value) {
    return isLetter(value) ? value | 0x20 : value;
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
      if (toLower(bytes[start + index]) != word.charAt(index)) {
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
    return VALUE_WORDS.contains(bytes, first, end);
  }

  static boolean isNullWord(byte[] bytes, int start, int end) {
    return NULL_WORDS.contains(bytes, start, end);
  }

  /** Returns the position after the letters at the start. Bytes beyond ASCII count as letters. */
  public static int wordEnd(byte[] bytes, int start, int end) {
    int position = start;
    while (position < end && (isLetter(bytes[position]) || bytes[position] < 0)) {
      position++;
    }
    return position;
  }

  /** Returns the position of the letters at the end. */
  public static int wordStart(byte[] bytes, int start, int end) {
    int position = end;
    while (position > start && (isLetter(bytes[position - 1]) || bytes[position - 1] < 0)) {
      position--;
    }
    return position;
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
