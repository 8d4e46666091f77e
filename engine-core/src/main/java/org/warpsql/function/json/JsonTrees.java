package org.warpsql.function.json;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.function.json.JsonValue.Kind;

/** Comparing, merging and describing whole JSON values. */
final class JsonTrees {
  /** The structure of values that have none in common. */
  private static final JsonValue MIXED = JsonValue.string("JSON");

  private JsonTrees() {}

  /** Returns whether a value, or any inside it, has all that the needle has. */
  static boolean contains(JsonValue haystack, JsonValue needle) {
    for (JsonValue item : haystack.items()) {
      if (contains(item, needle)) {
        return true;
      }
    }
    return covers(haystack, needle);
  }

  private static boolean covers(JsonValue whole, JsonValue part) {
    if (whole.kind() != part.kind() || !whole.text().equals(part.text())) {
      return false;
    }
    for (int index = 0; index < part.items().size(); index++) {
      List<JsonValue> candidates = whole.items();
      if (part.kind() == Kind.OBJECT) {
        JsonValue member = whole.member(part.keys().get(index));
        candidates = member == null ? List.of() : List.of(member);
      }
      if (!anyCovers(candidates, part.items().get(index))) {
        return false;
      }
    }
    return true;
  }

  private static boolean anyCovers(List<JsonValue> candidates, JsonValue part) {
    for (JsonValue candidate : candidates) {
      if (covers(candidate, part)) {
        return true;
      }
    }
    return false;
  }

  /** Applies a patch as RFC 7386 says. The members that it names come last. */
  static JsonValue patch(@Nullable JsonValue target, JsonValue patch) {
    if (patch.kind() != Kind.OBJECT) {
      return patch;
    }
    JsonValue merged = JsonValue.newObject();
    JsonValue original = target == null ? JsonValue.NULL : target;
    for (int index = 0; index < original.keys().size(); index++) {
      if (patch.member(original.keys().get(index)) == null) {
        merged.addMember(original.keys().get(index), original.items().get(index));
      }
    }
    for (int index = 0; index < patch.keys().size(); index++) {
      String key = patch.keys().get(index);
      if (patch.items().get(index).kind() != Kind.NULL) {
        merged.addMember(key, patch(original.member(key), patch.items().get(index)));
      }
    }
    return merged;
  }

  /** Returns the shape that some values share, with a type's name in the place of each scalar. */
  static JsonValue structure(List<JsonValue> values) {
    Set<Kind> kinds = new LinkedHashSet<>();
    values.forEach(value -> kinds.add(value.kind()));
    kinds.remove(Kind.NULL);
    if (kinds.size() > 1) {
      boolean numbers = List.of(Kind.UBIGINT, Kind.BIGINT, Kind.DOUBLE).containsAll(kinds);
      return numbers ? JsonValue.string(kinds.contains(Kind.DOUBLE) ? "DOUBLE" : "HUGEINT") : MIXED;
    }
    Kind kind = kinds.isEmpty() ? Kind.NULL : kinds.iterator().next();
    if (kind == Kind.OBJECT) {
      return objectStructure(values);
    }
    if (kind != Kind.ARRAY) {
      return JsonValue.string(kind.name());
    }
    List<JsonValue> elements = new ArrayList<>();
    values.forEach(array -> elements.addAll(array.items()));
    JsonValue array = JsonValue.newArray();
    array.items().add(structure(elements));
    return array;
  }

  private static JsonValue objectStructure(List<JsonValue> objects) {
    Map<String, List<JsonValue>> members = new LinkedHashMap<>();
    for (JsonValue object : objects) {
      for (int index = 0; index < object.keys().size(); index++) {
        members
            .computeIfAbsent(object.keys().get(index), key -> new ArrayList<>())
            .add(object.items().get(index));
      }
    }
    JsonValue shape = JsonValue.newObject();
    members.forEach((key, values) -> shape.addMember(key, structure(values)));
    return members.isEmpty() ? MIXED : shape;
  }
}
