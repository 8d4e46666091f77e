package org.warpsql.bundle;

import java.util.Arrays;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int32Array;
import org.warpsql.common.Identifiers;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.Dictionary;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;

/** Unpacks the values of a nested column into the {@code NestedData} of protocol.ts. */
final class NestedEncoder {
  private final SqlType type;
  private final MemoryScope memory;
  private final ColumnEncoder[] children;

  /** The items of each child in the rows that are being written. */
  private final ItemBuffer[] parts;

  private int[] offsets = new int[1];
  private int childRows;

  private NestedEncoder(SqlType type, MemoryScope memory) {
    this.type = type;
    this.memory = memory;
    children = new ColumnEncoder[type.fields().size()];
    parts = new ItemBuffer[children.length];
    for (int index = 0; index < children.length; index++) {
      children[index] = new ColumnEncoder(type.fields().get(index), 0, memory);
      parts[index] = new ItemBuffer();
    }
  }

  static NestedEncoder of(SqlType type, MemoryScope memory) {
    return new NestedEncoder(type, memory);
  }

  /** Returns an item for each row. Those in a dictionary are never made into strings. */
  static ItemBuffer itemsOf(TextVector values, int count) {
    ItemBuffer items = new ItemBuffer();
    for (int row = 0; row < count; row++) {
      if (values.dictionary() instanceof Dictionary stored && !values.isNull(row)) {
        int[] bounds = stored.offsets().ints();
        int code = values.code(row);
        items.addNested(stored.bytes().bytes(), bounds[code], bounds[code + 1]);
      } else {
        items.add(values, row);
      }
      items.endEntry();
    }
    return items;
  }

  /** Takes the rows from {@code start}. For a UNION it stores their members in {@code tags}. */
  void write(int start, ItemBuffer items, int[] tags) {
    if (hasOffsets() && start + items.count() >= offsets.length) {
      int capacity = 2 * (start + items.count()) + 1;
      memory.reserve(4.0 * (capacity - offsets.length));
      offsets = Arrays.copyOf(offsets, capacity);
    }
    for (int row = 0; row < items.count(); row++) {
      int content = items.start(row) + 1;
      if (hasOffsets()) {
        splitList(items.bytes(), content, items.start(row + 1) - 1);
        offsets[start + row + 1] = childRows + parts[0].count();
      } else if (items.isNull(row)) {
        addNulls(-1);
      } else if (type.kind() == TypeKind.UNION) {
        int member = (int) items.whole(content);
        tags[start + row] = member;
        addNulls(member);
        take(items.bytes(), ItemBuffer.end(items.bytes(), content), parts[member]);
      } else {
        splitFields(items.bytes(), content);
      }
    }
    int count = parts[0].count();
    for (int index = 0; index < children.length; index++) {
      children[index].writeItems(childRows, parts[index]);
      parts[index].clear();
    }
    childRows += count;
  }

  JSObject finish(int rowCount) {
    JSArray<JSObject> encoded = new JSArray<>();
    for (ColumnEncoder child : children) {
      encoded.push(child.finish(childRows));
    }
    PlainObject nested = PlainObject.create();
    nested.set("kind", Identifiers.fold(type.kind().name()));
    nested.set("children", encoded);
    nested.set("childRows", childRows);
    if (hasOffsets()) {
      nested.set("offsets", Int32Array.fromJavaArray(Arrays.copyOf(offsets, rowCount + 1)));
    }
    return nested;
  }

  private boolean hasOffsets() {
    return type.isList() || type.kind() == TypeKind.MAP;
  }

  private void splitList(byte[] bytes, int start, int end) {
    boolean isMap = type.kind() == TypeKind.MAP;
    int position = start;
    while (position < end) {
      position = isMap ? splitFields(bytes, position + 1) + 1 : take(bytes, position, parts[0]);
    }
  }

  private int splitFields(byte[] bytes, int start) {
    int position = start;
    for (ItemBuffer part : parts) {
      position = take(bytes, position, part);
    }
    return position;
  }

  private void addNulls(int exceptedChild) {
    for (int index = 0; index < parts.length; index++) {
      if (index != exceptedChild) {
        parts[index].add(Packing.NULL);
        parts[index].endEntry();
      }
    }
  }

  /** Copies one item, and returns the position after it. */
  private static int take(byte[] bytes, int start, ItemBuffer part) {
    int end = ItemBuffer.end(bytes, start);
    part.add(bytes, start, end);
    part.endEntry();
    return end;
  }
}
