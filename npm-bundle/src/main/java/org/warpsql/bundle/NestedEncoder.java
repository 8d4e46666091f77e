package org.warpsql.bundle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int32Array;
import org.warpsql.common.Identifiers;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Unpacks the values of a nested column into the {@code NestedData} of protocol.ts. */
final class NestedEncoder {
  private final SqlType type;
  private final MemoryScope memory;
  private final List<ColumnEncoder> children = new ArrayList<>();
  private int[] offsets = new int[1];
  private int childRows;

  NestedEncoder(SqlType type, MemoryScope memory) {
    this.type = type;
    this.memory = memory;
    for (Field field : type.fields()) {
      children.add(new ColumnEncoder(field, 0, memory));
    }
  }

  /** Takes the rows from {@code start}. For a UNION it stores their members in {@code tags}. */
  void write(int start, TextVector values, int count, int[] tags) {
    if (!hasOffsets()) {
      appendFields(values, count);
      for (int row = 0; type.kind() == TypeKind.UNION && row < count; row++) {
        tags[start + row] = values.isNull(row) ? 0 : Nested.member(values.get(row));
      }
      return;
    }
    Nested.Elements elements = Nested.elements(values, count);
    if (start + count >= offsets.length) {
      int capacity = 2 * (start + count) + 1;
      memory.reserve(4.0 * (capacity - offsets.length));
      offsets = Arrays.copyOf(offsets, capacity);
    }
    for (int row = 1; row <= count; row++) {
      offsets[start + row] = childRows + elements.offsets()[row];
    }
    if (type.isList()) {
      children.get(0).write(childRows, elements.values(), elements.count());
      childRows += elements.count();
    } else {
      appendFields(elements.values(), elements.count());
    }
  }

  JSObject finish(int rowCount) {
    JSArray<JSObject> encoded = new JSArray<>();
    children.forEach(child -> encoded.push(child.finish(childRows)));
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

  private void appendFields(Vector structs, int count) {
    for (int index = 0; index < children.size(); index++) {
      children.get(index).write(childRows, Nested.field(structs, count, index), count);
    }
    childRows += count;
  }
}
