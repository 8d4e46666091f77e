package org.warpsql.function.json;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.function.json.JsonValue.Kind;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Reads JSON text. Like DuckDB, it also takes trailing commas, NaN and infinities. */
final class JsonParser {
  private static final int MOST_LEVELS = 500;

  /** No whole number of this many digits overflows. */
  private static final int SAFE_DIGITS = 18;

  private final String text;
  private final TextCursor cursor;

  private JsonParser(String text) {
    this.text = text;
    this.cursor = new TextCursor(text);
  }

  /** Returns the value, or null if the text is not JSON. */
  static @Nullable JsonValue tryParse(String text) {
    return new JsonParser(text).document();
  }

  /** Returns the value, or fails with this code. */
  static JsonValue parse(String text, ErrorCode failure) {
    JsonParser parser = new JsonParser(text);
    JsonValue value = parser.document();
    if (value == null) {
      int place = parser.cursor.position();
      String near = text.substring(Math.max(0, place - 20), Math.min(text.length(), place + 20));
      throw new WarpException(
          failure, "The JSON is malformed after " + place + " characters, near '" + near + "'");
    }
    return value;
  }

  private @Nullable JsonValue document() {
    JsonValue value = value(0);
    skipSpaces();
    return cursor.atEnd() ? value : null;
  }

  private @Nullable JsonValue value(int depth) {
    if (depth > MOST_LEVELS) {
      throw new WarpException(ErrorCode.LIMIT, "The JSON has over " + MOST_LEVELS + " levels");
    }
    skipSpaces();
    if (cursor.skip('{')) {
      return items(JsonValue.newObject(), '}', depth);
    }
    if (cursor.skip('[')) {
      return items(JsonValue.newArray(), ']', depth);
    }
    if (cursor.peek() == '"') {
      String string = string();
      return string == null ? null : JsonValue.string(string);
    }
    if (skip("null")) {
      return JsonValue.NULL;
    }
    boolean truth = skip("true");
    return truth || skip("false")
        ? JsonValue.scalar(Kind.BOOLEAN, truth ? "true" : "false")
        : number();
  }

  private @Nullable JsonValue items(JsonValue container, char closer, int depth) {
    do {
      skipSpaces();
      if (cursor.skip(closer)) {
        return container;
      }
      if (container.kind() == Kind.OBJECT) {
        String key = cursor.peek() == '"' ? string() : null;
        skipSpaces();
        if (key == null || !cursor.skip(':')) {
          return null;
        }
        container.keys().add(key);
      }
      JsonValue item = value(depth + 1);
      if (item == null) {
        return null;
      }
      container.items().add(item);
      skipSpaces();
    } while (cursor.skip(','));
    return cursor.skip(closer) ? container : null;
  }

  private @Nullable JsonValue number() {
    int start = cursor.position();
    boolean negative = cursor.skip('-');
    if (cursor.skipWord("infinity") || cursor.skipWord("inf") || cursor.skipWord("nan")) {
      return JsonValue.scalar(Kind.DOUBLE, text.substring(start, cursor.position()));
    }
    boolean valid = cursor.skip('0') || skipDigits();
    int wholeEnd = cursor.position();
    if (cursor.skip('.')) {
      valid &= skipDigits();
    }
    if (cursor.skip('e') || cursor.skip('E')) {
      if (!cursor.skip('+')) {
        cursor.skip('-');
      }
      valid &= skipDigits();
    }
    if (!valid) {
      return null;
    }
    String spelling = text.substring(start, cursor.position());
    if (cursor.position() == wholeEnd) {
      return whole(spelling, negative);
    }
    double value = Host.get().parseDouble(spelling);
    return JsonValue.scalar(
        Kind.DOUBLE, Double.isFinite(value) ? JsonWriter.number(value) : spelling);
  }

  private static JsonValue whole(String digits, boolean negative) {
    SqlType type = negative ? SqlType.BIGINT : SqlType.UBIGINT;
    boolean fits =
        digits.length() <= SAFE_DIGITS
            || (digits.length() <= SAFE_DIGITS + 2 && Numbers.fits(new BigInteger(digits), type));
    Kind kind = negative ? Kind.BIGINT : Kind.UBIGINT;
    return JsonValue.scalar(fits ? kind : Kind.DOUBLE, digits.equals("-0") ? "0" : digits);
  }

  private @Nullable String string() {
    cursor.next();
    int start = cursor.position();
    while (cursor.peek() >= ' ' && cursor.peek() != '"' && cursor.peek() != '\\') {
      cursor.next();
    }
    String plain = text.substring(start, cursor.position());
    if (cursor.skip('"')) {
      return plain;
    }
    StringBuilder string = new StringBuilder(plain);
    while (!cursor.skip('"')) {
      char next = cursor.next();
      if (next < ' ' || (next == '\\' && !readEscape(string))) {
        return null;
      }
      if (next != '\\') {
        string.append(next);
      }
    }
    return string.toString();
  }

  private boolean readEscape(StringBuilder string) {
    if (!cursor.skip('u')) {
      int index = JsonWriter.ESCAPE_LETTERS.indexOf(cursor.next());
      if (index >= 0) {
        string.append(JsonWriter.ESCAPED.charAt(index));
      }
      return index >= 0;
    }
    int unit = readUnit();
    if (unit < 0 || Character.isLowSurrogate((char) unit)) {
      return false;
    }
    string.append((char) unit);
    if (!Character.isHighSurrogate((char) unit)) {
      return true;
    }
    int second = skip("\\u") ? readUnit() : -1;
    string.append((char) second);
    return second >= 0 && Character.isLowSurrogate((char) second);
  }

  private int readUnit() {
    int high = cursor.hexByte();
    int low = cursor.hexByte();
    return high < 0 || low < 0 ? -1 : high * 256 + low;
  }

  private boolean skipDigits() {
    return cursor.digits(Integer.MAX_VALUE) >= 0;
  }

  private boolean skip(String word) {
    boolean found = text.startsWith(word, cursor.position());
    cursor.moveTo(cursor.position() + (found ? word.length() : 0));
    return found;
  }

  private void skipSpaces() {
    for (char next = cursor.peek();
        next == ' ' || next == '\n' || next == '\t' || next == '\r';
        next = cursor.peek()) {
      cursor.next();
    }
  }
}
