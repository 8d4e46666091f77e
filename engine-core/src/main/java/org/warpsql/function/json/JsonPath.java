package org.warpsql.function.json;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Words;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.function.json.JsonValue.Kind;

/** The way to a value inside another: {@code $.a[0]}, the pointer {@code /a/0}, or one bare key. */
final class JsonPath {
  /**
   * One step down.
   *
   * @param key what it takes from an object, or null
   * @param index what it takes from an array, or NaN. A negative one counts from the end.
   */
  private record Step(@Nullable String key, double index) {}

  private final List<Step> steps = new ArrayList<>();

  private JsonPath() {}

  static JsonPath ofIndex(double index) {
    JsonPath path = new JsonPath();
    path.steps.add(new Step(null, index));
    return path;
  }

  /** Reads a path, or fails with this code. */
  static JsonPath parse(String text, ErrorCode failure) {
    JsonPath path = new JsonPath();
    if (text.startsWith("$")) {
      TextCursor cursor = new TextCursor(text);
      cursor.next();
      while (!cursor.atEnd()) {
        Step step =
            cursor.skip('.') ? readKey(cursor) : cursor.skip('[') ? readIndex(cursor) : null;
        if (step == null) {
          throw new WarpException(failure, "The JSON path '" + text + "' is malformed");
        }
        path.steps.add(step);
      }
    } else if (text.startsWith("/")) {
      Words.split(text.substring(1), "/").forEach(token -> path.steps.add(pointerStep(token)));
    } else if (!text.isEmpty()) {
      path.steps.add(keyStep(text));
    }
    return path;
  }

  /** Returns the value at the end of the path, or null if there is none. */
  @Nullable JsonValue find(JsonValue root) {
    JsonValue value = root;
    for (int next = 0; next < steps.size() && value != null; next++) {
      Step step = steps.get(next);
      if (value.kind() == Kind.OBJECT) {
        value = step.key() == null ? null : value.member(step.key());
      } else {
        value =
            value.element(step.index() < 0 ? value.items().size() + step.index() : step.index());
      }
    }
    return value;
  }

  private static @Nullable Step readKey(TextCursor cursor) {
    StringBuilder key = new StringBuilder();
    boolean quoted = cursor.skip('"');
    while (!cursor.atEnd() && (quoted ? "\"" : ".[").indexOf(cursor.peek()) < 0) {
      char next = cursor.next();
      boolean escapes = quoted && next == '\\' && (cursor.peek() == '"' || cursor.peek() == '\\');
      key.append(escapes ? cursor.next() : next);
    }
    if (!quoted && (key.length() > 0 ? key.charAt(0) == '*' : cursor.peek() == '.')) {
      throw wildcard();
    }
    return key.length() == 0 || (quoted && !cursor.skip('"')) ? null : keyStep(key.toString());
  }

  private static Step keyStep(String key) {
    if (key.equals("*")) {
      throw wildcard();
    }
    return new Step(key, Double.NaN);
  }

  /** Reads what follows the bracket of [2], [-2] or [#-2]. [#] is the place after the last. */
  private static @Nullable Step readIndex(TextCursor cursor) {
    if (cursor.peek() == '*') {
      throw wildcard();
    }
    boolean fromEnd = cursor.skip('#');
    if (fromEnd && cursor.skip(']')) {
      return new Step(null, Double.NaN);
    }
    boolean negative = cursor.skip('-');
    double index = cursor.digits(Integer.MAX_VALUE);
    if (index < 0 || (fromEnd && !negative) || !cursor.skip(']')) {
      return null;
    }
    return new Step(null, negative ? -index : index);
  }

  private static Step pointerStep(String token) {
    TextCursor cursor = new TextCursor(token);
    double index = cursor.skip('0') ? 0 : cursor.digits(Integer.MAX_VALUE);
    String key = token.replace("~1", "/").replace("~0", "~");
    return new Step(key, index >= 0 && cursor.atEnd() ? index : Double.NaN);
  }

  private static WarpException wildcard() {
    return WarpException.unsupported("A JSON path with a wildcard, whose result is a LIST,");
  }
}
