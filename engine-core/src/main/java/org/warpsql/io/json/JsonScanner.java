package org.warpsql.io.json;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.FileLimits;
import org.warpsql.io.Utf8;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.io.text.ValueFormat;
import org.warpsql.vector.Vector;

/** Reads JSON tokens from the input. A value's text is a range of it, rewritten in place. */
final class JsonScanner {
  /** What {@link #peek} returns at the end of the input. */
  static final int END = 256;

  /** A double holds every whole number of this many digits. */
  private static final int DOUBLE_DIGITS = 15;

  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";
  private static final String[] NUMBER_WORDS = {"nan", "infinity", "-infinity"};

  private final InputBuffer input;
  private int line = 1;
  private int valueStart;
  private int valueEnd;

  /** The kinds of value. */
  enum Kind {
    NULL,
    BOOLEAN,
    NUMBER,
    STRING,
    NESTED
  }

  JsonScanner(InputBuffer input) {
    this.input = input;
  }

  int line() {
    return line;
  }

  byte[] bytes() {
    return input.bytes();
  }

  int valueStart() {
    return valueStart;
  }

  int valueEnd() {
    return valueEnd;
  }

  /** Moves past white space, and returns the next byte. */
  int peek() {
    byte[] bytes = input.bytes();
    int position = input.position();
    while (position < input.limit() && isSpace(bytes[position])) {
      line += bytes[position++] == '\n' ? 1 : 0;
    }
    input.moveTo(position);
    return position < input.limit() ? bytes[position] : END;
  }

  boolean skip(char expected) {
    boolean found = peek() == expected;
    input.moveTo(input.position() + (found ? 1 : 0));
    return found;
  }

  void expect(char expected) {
    if (!skip(expected)) {
      throw unexpected("'" + expected + "'");
    }
  }

  /** Returns whether the input holds all of the value that starts at its position. */
  boolean holdsValue() {
    byte[] bytes = input.bytes();
    int limit = input.limit();
    int depth = 0;
    int position = input.position();
    while (position < limit && !input.isEnded()) {
      int value = bytes[position++];
      if (value == '"') {
        while (position < limit && bytes[position] != '"') {
          position += bytes[position] == '\\' ? 2 : 1;
        }
        position++;
      } else if (value == '{' || value == '[') {
        depth++;
      } else if (value == '}' || value == ']') {
        depth--;
      }
      boolean ends = value == ',' || value == '}' || value == ']' || isSpace(value);
      if ((depth <= 0 && ends) || depth > FileLimits.MAX_JSON_DEPTH) {
        return true;
      }
    }
    return input.isEnded();
  }

  /** Reads a value. A string's text is unescaped, and a nested value's loses its white space. */
  Kind readValue() {
    if (peek() == '"') {
      readString(true);
      return Kind.STRING;
    }
    return readSpelling();
  }

  /** Reads a value as it is spelled, without its white space. */
  Kind readSpelling() {
    peek();
    int start = input.position();
    Kind kind = skipValue(1);
    valueStart = start;
    valueEnd = kind == Kind.NESTED ? compact(start, input.position()) : input.position();
    return kind;
  }

  /** Starts again on a copy of one valid value. */
  void startAt(byte[] bytes, int start, int end) {
    input.moveTo(input.limit());
    input.append(bytes, start, end - start);
  }

  boolean skipNull() {
    return (peek() | 0x20) == 'n' && skipWord("null");
  }

  /** Moves into a valid array or object, and returns whether it has an item. */
  boolean enter() {
    input.moveTo(input.position() + 1);
    return !skip(']') && !skip('}');
  }

  /** Moves past the mark after an item of valid JSON, and returns whether another follows. */
  boolean hasMore() {
    boolean more = peek() == ',';
    input.moveTo(input.position() + 1);
    return more;
  }

  String valueText() {
    return Host.get().decodeUtf8(input.bytes(), valueStart, valueEnd - valueStart);
  }

  /** Reads the last value into a vector's first slot, or returns false. */
  boolean parseValue(ValueFormat format, Vector target) {
    return valueStart < valueEnd && format.parse(input.bytes(), valueStart, valueEnd, target, 0);
  }

  /** Returns whether the last number is a whole one that every numeric format reads. */
  boolean isShortInteger() {
    byte[] bytes = input.bytes();
    int position = valueStart + (bytes[valueStart] == '-' ? 1 : 0);
    while (position < valueEnd && Ascii.isDigit(bytes[position])) {
      position++;
    }
    return position == valueEnd && valueEnd - valueStart <= DOUBLE_DIGITS;
  }

  void readKey(boolean unescape) {
    if (peek() != '"') {
      throw unexpected("a key in double quotes");
    }
    readString(unescape);
    expect(':');
  }

  private Kind skipValue(int depth) {
    if (depth > FileLimits.MAX_JSON_DEPTH) {
      throw failure(ErrorCode.LIMIT, "values nest deeper than " + FileLimits.MAX_JSON_DEPTH);
    }
    if (peek() == '"') {
      readString(false);
      return Kind.STRING;
    }
    boolean object = skip('{');
    if (!object && !skip('[')) {
      return skipScalar();
    }
    char closing = object ? '}' : ']';
    if (!skip(closing)) {
      do {
        if (object) {
          readKey(false);
        }
        skipValue(depth + 1);
      } while (skip(','));
      expect(closing);
    }
    return Kind.NESTED;
  }

  private Kind skipScalar() {
    if (skipNumber()) {
      return Kind.NUMBER;
    }
    if (skipWord("null")) {
      return Kind.NULL;
    }
    if (skipWord("true") || skipWord("false")) {
      return Kind.BOOLEAN;
    }
    // Python writes these, though JSON has no such numbers.
    for (String word : NUMBER_WORDS) {
      if (skipWord(word)) {
        return Kind.NUMBER;
      }
    }
    throw unexpected("a value");
  }

  private boolean skipWord(String word) {
    boolean found = Ascii.startsWith(input.bytes(), input.position(), input.limit(), word);
    input.moveTo(input.position() + (found ? word.length() : 0));
    return found;
  }

  private boolean skipNumber() {
    byte[] bytes = input.bytes();
    int position = input.position() + (bytes[input.position()] == '-' ? 1 : 0);
    if (!Ascii.isDigit(bytes[position])) {
      return false;
    }
    position = bytes[position] == '0' ? position + 1 : skipDigits(position);
    if (bytes[position] == '.') {
      position = skipDigits(position + 1);
    }
    if ((bytes[position] | 0x20) == 'e') {
      position += bytes[position + 1] == '+' || bytes[position + 1] == '-' ? 2 : 1;
      position = skipDigits(position);
    }
    input.moveTo(position);
    return true;
  }

  private int skipDigits(int start) {
    int position = start;
    while (Ascii.isDigit(input.bytes()[position])) {
      position++;
    }
    if (position == start) {
      input.moveTo(position);
      throw unexpected("a digit");
    }
    return position;
  }

  private void readString(boolean unescape) {
    byte[] bytes = input.bytes();
    int position = input.position() + 1;
    int end = position;
    valueStart = position;
    while (bytes[position] != '"') {
      int value = bytes[position];
      if (value == '\n' || value == '\r' || value == 0) {
        input.moveTo(position);
        throw unexpected("the closing quote of a string");
      }
      if (value == '\\') {
        int codePoint = readEscape(position + 1);
        position = input.position();
        end = unescape ? Utf8.write(codePoint, bytes, end) : position;
      } else {
        bytes[end++] = bytes[position++];
      }
    }
    valueEnd = end;
    input.moveTo(position + 1);
  }

  /** Reads what follows a backslash, and leaves the input after it. A lone surrogate is U+FFFD. */
  private int readEscape(int start) {
    byte[] bytes = input.bytes();
    input.moveTo(start);
    if (bytes[start] != 'u') {
      int known = ESCAPES.indexOf(bytes[start] & 0xFF);
      if (known < 0) {
        throw unexpected("an escape");
      }
      input.moveTo(start + 1);
      return ESCAPED.charAt(known);
    }
    char unit = readHex(start + 1);
    int next = input.position();
    if (Character.isHighSurrogate(unit) && bytes[next] == '\\' && bytes[next + 1] == 'u') {
      char low = readHex(next + 2);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint(unit, low);
      }
      input.moveTo(next);
    }
    return Character.isSurrogate(unit) ? 0xFFFD : unit;
  }

  private char readHex(int start) {
    int unit = 0;
    for (int position = start; position < start + 4; position++) {
      int value = input.bytes()[position];
      int digit = "0123456789abcdef".indexOf(Ascii.isLetter(value) ? value | 0x20 : value & 0xFF);
      if (digit < 0) {
        input.moveTo(position);
        throw unexpected("a hexadecimal digit");
      }
      unit = unit << 4 | digit;
    }
    input.moveTo(start + 4);
    return (char) unit;
  }

  /** Drops the white space outside strings from valid JSON, and returns its new end. */
  private int compact(int start, int limit) {
    byte[] bytes = input.bytes();
    boolean inString = false;
    int end = start;
    int position = start;
    while (position < limit) {
      byte value = bytes[position++];
      if (inString || !isSpace(value)) {
        bytes[end++] = value;
      }
      if (value == '\\') {
        bytes[end++] = bytes[position++];
      }
      inString ^= value == '"';
    }
    return end;
  }

  private static boolean isSpace(int value) {
    return value == ' ' || value == '\n' || value == '\r' || value == '\t';
  }

  WarpException unexpected(String expected) {
    int position = input.position();
    if (position >= input.limit()) {
      return failure(ErrorCode.BAD_INPUT, "the file is cut off where it should have " + expected);
    }
    int value = input.bytes()[position];
    String found = value >= ' ' ? "'" + (char) value + "'" : "the byte " + (value & 0xFF);
    return failure(ErrorCode.BAD_INPUT, "expected " + expected + ", but found " + found);
  }

  WarpException failure(ErrorCode code, String cause) {
    return new WarpException(code, "JSON, line " + line + ": " + cause, new Position(line, 1));
  }
}
