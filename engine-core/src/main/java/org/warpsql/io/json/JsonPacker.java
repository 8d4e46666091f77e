package org.warpsql.io.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.io.text.JsonFormats;
import org.warpsql.io.text.ValueFormat;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Reads valid JSON values as items of one type. See {@link Packing}. */
final class JsonPacker {
  private final SqlType type;
  private final JsonKeys keys;
  private final Set<String> droppedKeys;
  private final List<JsonPacker> children = new ArrayList<>();
  private final List<ValueFormat> formats;
  private final Vector scratch;
  private final Map<String, Integer> fieldOfKey = new HashMap<>();

  /** The members of one object, in the file's order, and each field's entry among them or -1. */
  private final ItemBuffer members = new ItemBuffer();

  private final int[] memberOfField;

  /** Adds to {@code droppedKeys} each key that a struct has no field for. */
  JsonPacker(SqlType type, JsonKeys keys, Set<String> droppedKeys) {
    this.type = type;
    this.keys = keys;
    this.droppedKeys = droppedKeys;
    for (int index = 0; type.isNested() && index < type.fields().size(); index++) {
      children.add(new JsonPacker(type.fields().get(index).type(), keys, droppedKeys));
    }
    formats = JsonFormats.of(type);
    scratch = Vector.allocate(type, 1);
    memberOfField = new int[children.size()];
  }

  /** Adds the item for the next value, or returns false if that is not of the type. */
  boolean read(JsonScanner scanner, ItemBuffer target) {
    if (scanner.skipNull()) {
      target.add(Packing.NULL);
      return true;
    }
    if (type.isNested() && scanner.peek() == (type.isList() ? '[' : '{')) {
      target.add(Packing.NESTED);
      boolean fits =
          switch (type.kind()) {
            case STRUCT -> readStruct(scanner, target);
            case MAP -> readMap(scanner, target);
            case UNION -> readUnion(scanner, target);
            default -> readList(scanner, target);
          };
      target.add(Packing.END);
      return fits;
    }
    if (type.kind() == TypeKind.JSON) {
      scanner.readSpelling();
    } else {
      scanner.readValue();
    }
    return addFlat(scanner, target);
  }

  /** Adds the item for the value or the key that was read last. */
  private boolean addFlat(JsonScanner scanner, ItemBuffer target) {
    if (type.kind() == TypeKind.VARCHAR || type.kind() == TypeKind.JSON) {
      target.addText(scanner.bytes(), scanner.valueStart(), scanner.valueEnd());
      return true;
    }
    for (int index = 0; index < formats.size(); index++) {
      scratch.clearNull(0);
      if (scanner.parseValue(formats.get(index), scratch)) {
        target.add(scratch, 0);
        return true;
      }
    }
    return false;
  }

  private boolean readList(JsonScanner scanner, ItemBuffer target) {
    JsonPacker element = children.get(0);
    int count = 0;
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      if (!element.read(scanner, target)) {
        return false;
      }
      count++;
    }
    return type.kind() == TypeKind.LIST || count == type.precision();
  }

  private boolean readStruct(JsonScanner scanner, ItemBuffer target) {
    members.clear();
    Arrays.fill(memberOfField, -1);
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      int field = readField(scanner);
      if (field < 0) {
        droppedKeys.add(scanner.valueText());
        scanner.readValue();
      } else if (children.get(field).read(scanner, members)) {
        memberOfField[field] = members.count();
        members.endEntry();
      } else {
        return false;
      }
    }
    for (int member : memberOfField) {
      addMember(member, target);
    }
    return true;
  }

  /** Of a repeated key the last value counts, as in a row. */
  private boolean readMap(JsonScanner scanner, ItemBuffer target) {
    members.clear();
    Map<String, Integer> memberOfKey = new LinkedHashMap<>();
    for (boolean more = scanner.enter(); more; more = scanner.hasMore()) {
      memberOfKey.put(keys.read(scanner), members.count());
      members.add(Packing.NESTED);
      if (!children.get(0).addFlat(scanner, members) || !children.get(1).read(scanner, members)) {
        return false;
      }
      members.add(Packing.END);
      members.endEntry();
    }
    memberOfKey.values().forEach(member -> addMember(member, target));
    return true;
  }

  /** A union is written as an object of one key. */
  private boolean readUnion(JsonScanner scanner, ItemBuffer target) {
    int member = scanner.enter() ? readField(scanner) : -1;
    target.addWhole(member);
    return member >= 0 && children.get(member).read(scanner, target) && !scanner.hasMore();
  }

  /** Reads a key, and returns the place of its field or -1. */
  private int readField(JsonScanner scanner) {
    return fieldOfKey.computeIfAbsent(keys.read(scanner), type::indexOf);
  }

  private void addMember(int member, ItemBuffer target) {
    if (member < 0) {
      target.add(Packing.NULL);
    } else {
      target.add(members.bytes(), members.start(member), members.start(member + 1));
    }
  }
}
