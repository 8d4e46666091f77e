package org.warpsql.function.json;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON value. An object keeps its members in order, repeated keys included.
 *
 * @param text a string's characters, or the spelling of a number, a boolean or null
 * @param keys an object's keys, one for each item
 */
record JsonValue(Kind kind, String text, List<String> keys, List<JsonValue> items) {
  static final JsonValue NULL = scalar(Kind.NULL, "null");

  /** What json_type calls a value. A number that no type holds is a DOUBLE that keeps its text. */
  enum Kind {
    NULL,
    BOOLEAN,
    UBIGINT,
    BIGINT,
    DOUBLE,
    VARCHAR,
    ARRAY,
    OBJECT
  }

  static JsonValue scalar(Kind kind, String text) {
    return new JsonValue(kind, text, List.of(), List.of());
  }

  static JsonValue string(String text) {
    return scalar(Kind.VARCHAR, text);
  }

  static JsonValue newArray() {
    return new JsonValue(Kind.ARRAY, "", List.of(), new ArrayList<>());
  }

  static JsonValue newObject() {
    return new JsonValue(Kind.OBJECT, "", new ArrayList<>(), new ArrayList<>());
  }

  boolean isContainer() {
    return kind == Kind.ARRAY || kind == Kind.OBJECT;
  }

  /** Returns the first member of this key, or null. */
  @Nullable JsonValue member(String key) {
    int index = keys.indexOf(key);
    return index < 0 ? null : items.get(index);
  }

  /** Returns an array's element, or null. */
  @Nullable JsonValue element(double index) {
    return kind == Kind.ARRAY && index >= 0 && index < items.size() ? items.get((int) index) : null;
  }

  void addMember(String key, JsonValue value) {
    keys.add(key);
    items.add(value);
  }
}
