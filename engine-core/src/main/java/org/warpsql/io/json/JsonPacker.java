package org.warpsql.io.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.text.JsonFormats;
import org.warpsql.io.text.ValueFormat;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Reads valid JSON values as items of one type. See {@link Packing}. */
final class JsonPacker {
  private final SqlType type;
  private final List<JsonPacker> children = new ArrayList<>();
  private final List<ValueFormat> formats;
  private final Vector scratch;
  private final Map<String, Integer> fieldOfKey = new HashMap<>();
  private final Set<String> droppedKeys;

  /** Adds to {@code droppedKeys} each key that a struct has no field for. */
  JsonPacker(SqlType type, Set<String> droppedKeys) {
    this.type = type;
    this.droppedKeys = droppedKeys;
    type.fields().forEach(field -> children.add(new JsonPacker(field.type(), droppedKeys)));
    formats = JsonFormats.of(type);
    scratch = Vector.allocate(type, 1);
  }

  /** Returns the item for the next value, or null if that is not of the type. */
  @Nullable String read(JsonScanner scanner) {
    if (scanner.skipNull()) {
      return Packing.NULL_ITEM;
    }
    int first = scanner.peek();
    if (first == '[' && type.isList()) {
      return readList(scanner);
    }
    if (first == '{' && type.kind() == TypeKind.STRUCT) {
      return readStruct(scanner);
    }
    if (first == '{' && type.kind() == TypeKind.MAP) {
      return readMap(scanner);
    }
    if (first == '{' && type.kind() == TypeKind.UNION) {
      return readUnion(scanner);
    }
    if (type.kind() == TypeKind.JSON) {
      scanner.readSpelling();
      return Packing.text(scanner.valueText());
    }
    scanner.readValue();
    return flatItem(scanner);
  }

  /** Returns the item for the value or the key that was read last. */
  private @Nullable String flatItem(JsonScanner scanner) {
    if (type.kind() == TypeKind.VARCHAR) {
      return Packing.text(scanner.valueText());
    }
    for (int index = 0; index < formats.size(); index++) {
      scratch.clearNull(0);
      if (scanner.parseValue(formats.get(index), scratch)) {
        return Packing.item(scratch, 0);
      }
    }
    return null;
  }

  private @Nullable String readList(JsonScanner scanner) {
    String packed = "";
    int count = 0;
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      String item = children.get(0).read(scanner);
      if (item == null) {
        return null;
      }
      packed = packed.concat(item);
      count++;
    }
    return type.kind() == TypeKind.LIST || count == type.precision() ? Packing.nest(packed) : null;
  }

  private @Nullable String readStruct(JsonScanner scanner) {
    String[] items = new String[children.size()];
    Arrays.fill(items, Packing.NULL_ITEM);
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      int field = readField(scanner);
      if (field < 0) {
        droppedKeys.add(scanner.valueText());
        scanner.readValue();
        continue;
      }
      String item = children.get(field).read(scanner);
      if (item == null) {
        return null;
      }
      items[field] = item;
    }
    return nest(Arrays.asList(items));
  }

  /** Of a repeated key the last value counts, as in a row. */
  private @Nullable String readMap(JsonScanner scanner) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      scanner.readKey(true);
      String key = children.get(0).flatItem(scanner);
      String value = children.get(1).read(scanner);
      if (key == null || value == null) {
        return null;
      }
      entries.put(key, Packing.nest(key.concat(value)));
    }
    return nest(entries.values());
  }

  /** A union is written as an object of one key. */
  private @Nullable String readUnion(JsonScanner scanner) {
    int member = scanner.enter() ? readField(scanner) : -1;
    String item = member < 0 ? null : children.get(member).read(scanner);
    return item == null || scanner.hasMore() ? null : nest(List.of(Packing.whole(member), item));
  }

  /** Reads a key, and returns the place of its field or -1. */
  private int readField(JsonScanner scanner) {
    scanner.readKey(true);
    return fieldOfKey.computeIfAbsent(scanner.valueText(), type::indexOf);
  }

  private static String nest(Iterable<String> items) {
    String packed = "";
    for (String item : items) {
      packed = packed.concat(item);
    }
    return Packing.nest(packed);
  }
}
