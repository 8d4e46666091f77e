package org.warpsql.function.cast;

import org.warpsql.type.Numbers;

/** A reading position in a text, for the parsers of values. Past the end it reads U+0000. */
public final class TextCursor {
  private final String text;
  private int position;

  public TextCursor(String text) {
    this.text = text;
  }

  public static boolean isSpace(char character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  /** Returns the value of an ASCII digit in a radix up to 36, or -1. */
  public static int digitValue(char character, int radix) {
    int value = radix;
    if (character >= '0' && character <= '9') {
      value = character - '0';
    } else if (isLetter(character)) {
      value = (character | 0x20) - 'a' + 10;
    }
    return value < radix ? value : -1;
  }

  private static boolean isLetter(char character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  }

  public int position() {
    return position;
  }

  public void moveTo(int newPosition) {
    position = newPosition;
  }

  public boolean atEnd() {
    return position >= text.length();
  }

  public boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  public char peek() {
    return atEnd() ? '\0' : text.charAt(position);
  }

  public char next() {
    return atEnd() ? '\0' : text.charAt(position++);
  }

  /** Passes the character if it comes next. */
  public boolean skip(char expected) {
    boolean found = !atEnd() && peek() == expected;
    position += found ? 1 : 0;
    return found;
  }

  /** Passes an ASCII word if it comes next, in any case. */
  public boolean skipWord(String word) {
    for (int offset = 0; offset < word.length(); offset++) {
      char expected = word.charAt(offset);
      char found = position + offset < text.length() ? text.charAt(position + offset) : '\0';
      if (found != expected && !(isLetter(found) && (found ^ 0x20) == expected)) {
        return false;
      }
    }
    position += word.length();
    return true;
  }

  public void skipSpaces() {
    while (isSpace(peek())) {
      position++;
    }
  }

  /** Passes any spaces, and returns whether the text ends there. */
  public boolean onlySpacesLeft() {
    skipSpaces();
    return atEnd();
  }

  /** Reads up to this many digits as a number, or returns -1 if there is none. */
  public double digits(int most) {
    double value = atDigit() ? 0 : -1;
    for (int count = 0; count < most && atDigit(); count++) {
      value = value * 10 + (next() - '0');
    }
    return value;
  }

  /** Reads all the digits after a point, as a whole number of this many places. */
  public double fraction(int places) {
    int start = position;
    double value = Math.max(0, digits(places)) * Numbers.powerOfTen(places - (position - start));
    digits(Integer.MAX_VALUE);
    return value;
  }

  /** Reads two hexadecimal digits, or returns -1 and stays where it is. */
  public int hexByte() {
    int start = position;
    int high = digitValue(next(), 16);
    int low = digitValue(next(), 16);
    if (high < 0 || low < 0) {
      position = start;
      return -1;
    }
    return high * 16 + low;
  }

  /** Reads ASCII letters, as lower case. */
  public String letters() {
    StringBuilder word = new StringBuilder();
    while (isLetter(peek())) {
      word.append((char) (next() | 0x20));
    }
    return word.toString();
  }
}
