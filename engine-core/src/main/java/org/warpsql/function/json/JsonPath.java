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
  private record Step(@Nullable String key, double index, Reach reach) {
    Step(@Nullable String key, double index) {
      this(key, index, Reach.ONE);
    }
  }

  /** How many values a step takes: one, all members or elements, or all at any depth. */
  private enum Reach {
    ONE,
    MEMBERS,
    ELEMENTS,
    DESCENDANTS,
    SELF_AND_DESCENDANTS
  }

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
      path.steps.add(text.equals("*") ? every(Reach.MEMBERS) : new Step(text, Double.NaN));
    }
    return path;
  }

  /** Returns whether the path can lead to several values. */
  boolean hasWildcard() {
    boolean found = false;
    for (Step step : steps) {
      found |= step.reach() != Reach.ONE;
    }
    return found;
  }

  /** Returns the value at the end of a path without a wildcard, or null if there is none. */
  @Nullable JsonValue find(JsonValue root) {
    if (hasWildcard()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "A JSON path with a wildcard must be one constant");
    }
    List<JsonValue> found = findAll(root);
    return found.isEmpty() ? null : found.get(0);
  }

  List<JsonValue> findAll(JsonValue root) {
    List<JsonValue> values = List.of(root);
    for (Step step : steps) {
      List<JsonValue> next = new ArrayList<>();
      values.forEach(value -> take(step, value, next));
      values = next;
    }
    return values;
  }

  private static void take(Step step, JsonValue value, List<JsonValue> found) {
    boolean isObject = value.kind() == Kind.OBJECT;
    switch (step.reach()) {
      case ONE -> {
        JsonValue child =
            isObject
                ? (step.key() == null ? null : value.member(step.key()))
                : value.element(
                    step.index() < 0 ? value.items().size() + step.index() : step.index());
        if (child != null) {
          found.add(child);
        }
      }
      case MEMBERS -> found.addAll(isObject ? value.items() : List.of());
      case ELEMENTS -> found.addAll(isObject ? List.of() : value.items());
      case DESCENDANTS, SELF_AND_DESCENDANTS -> {
        int start = found.size();
        found.addAll(step.reach() == Reach.DESCENDANTS ? value.items() : List.of(value));
        for (int next = start; next < found.size(); next++) {
          found.addAll(found.get(next).items());
        }
      }
    }
  }

  private static @Nullable Step readKey(TextCursor cursor) {
    if (cursor.skip('*')) {
      return every(
          !cursor.skip('*')
              ? Reach.MEMBERS
              : cursor.atEnd() ? Reach.DESCENDANTS : Reach.SELF_AND_DESCENDANTS);
    }
    if (cursor.skipWord(".*")) {
      return every(Reach.DESCENDANTS);
    }
    if (cursor.peek() == '.') {
      int dot = cursor.position();
      cursor.next();
      cursor.moveTo(cursor.peek() == '[' ? dot + 1 : dot);
      return every(Reach.SELF_AND_DESCENDANTS);
    }
    StringBuilder key = new StringBuilder();
    boolean quoted = cursor.skip('"');
    while (!cursor.atEnd() && (quoted ? "\"" : ".[").indexOf(cursor.peek()) < 0) {
      char next = cursor.next();
      boolean escapes = quoted && next == '\\' && (cursor.peek() == '"' || cursor.peek() == '\\');
      key.append(escapes ? cursor.next() : next);
    }
    return key.length() == 0 || (quoted && !cursor.skip('"'))
        ? null
        : new Step(key.toString(), Double.NaN);
  }

  /** Reads what follows the bracket of [2], [-2] or [#-2]. [#] is the place after the last. */
  private static @Nullable Step readIndex(TextCursor cursor) {
    if (cursor.skip('*')) {
      return cursor.skip(']') ? every(Reach.ELEMENTS) : null;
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

  private static Step every(Reach reach) {
    return new Step(null, Double.NaN, reach);
  }
}
