package org.warpsql.function.json;

import org.warpsql.common.Host;
import org.warpsql.function.Row;
import org.warpsql.function.json.JsonValue.Kind;
import org.warpsql.vector.ValueText;

/** Writes JSON as DuckDB does. */
final class JsonWriter {
  /** The characters that have an escape of one letter, and those letters. */
  static final String ESCAPED = "\"\\\b\f\n\r\t/";

  static final String ESCAPE_LETTERS = "\"\\bfnrt/";

  private static final String INDENT = "    ";
  private static final int MOST_WHOLE_DIGITS = 21;
  private static final int MOST_LEADING_ZEROS = 6;

  private final StringBuilder text = new StringBuilder();
  private final boolean pretty;

  private JsonWriter(boolean pretty) {
    this.pretty = pretty;
  }

  /** Writes a value with no spaces. */
  static String compact(JsonValue value) {
    return new JsonWriter(false).write(value, 0).text.toString();
  }

  /** Writes a value with each item on a line of its own. */
  static String pretty(JsonValue value) {
    return new JsonWriter(true).write(value, 0).text.toString();
  }

  /** Writes the fewest digits that read back as this double, with a point or an exponent. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
    String sign = value < 0 || 1 / value < 0 ? "-" : "";
    String scientific = Host.get().toExponential(Math.abs(value)).replace("+", "");
    int mark = scientific.indexOf('e');
    String digits = scientific.substring(0, mark).replace(".", "");
    int whole = Integer.parseInt(scientific.substring(mark + 1)) + 1;
    if (whole > MOST_WHOLE_DIGITS || whole <= -MOST_LEADING_ZEROS) {
      return sign + scientific;
    }
    if (whole <= 0) {
      return sign + "0." + "0".repeat(-whole) + digits;
    }
    String padded = digits + "0".repeat(Math.max(0, whole + 1 - digits.length()));
    return sign + padded.substring(0, whole) + "." + padded.substring(whole);
  }

  private JsonWriter write(JsonValue value, int depth) {
    if (value.kind() == Kind.VARCHAR) {
      writeString(value.text());
    } else if (value.isContainer()) {
      writeContainer(value, depth);
    } else {
      text.append(value.text());
    }
    Row.checkLengthOfOneText(text.length());
    return this;
  }

  private void writeContainer(JsonValue container, int depth) {
    boolean isObject = container.kind() == Kind.OBJECT;
    text.append(isObject ? '{' : '[');
    for (int index = 0; index < container.items().size(); index++) {
      text.append(index == 0 ? "" : ",");
      breakLine(depth + 1);
      if (isObject) {
        writeString(container.keys().get(index));
        text.append(pretty ? ": " : ":");
      }
      write(container.items().get(index), depth + 1);
    }
    if (!container.items().isEmpty()) {
      breakLine(depth);
    }
    text.append(isObject ? '}' : ']');
  }

  private void breakLine(int depth) {
    if (pretty) {
      text.append('\n').append(INDENT.repeat(depth));
    }
  }

  private void writeString(String string) {
    text.append('"');
    for (int index = 0; index < string.length(); index++) {
      char next = string.charAt(index);
      if (next >= ' ' && next != '"' && next != '\\') {
        text.append(next);
      } else if (ESCAPED.indexOf(next) >= 0) {
        text.append('\\').append(ESCAPE_LETTERS.charAt(ESCAPED.indexOf(next)));
      } else {
        text.append("\\u00").append(ValueText.hexByte(next));
      }
    }
    text.append('"');
  }
}
