package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int32Array;
import org.warpsql.common.Identifiers;
import org.warpsql.io.Entries;
import org.warpsql.io.NestedValues;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ItemBuffer;

/** Converts the entries of a nested column, or of a column inside one, run after run. */
final class NestedColumn {
  private final SqlType type;
  private final MemoryScope memory;
  private final ItemBuffer items = new ItemBuffer();
  private final List<NestedColumn> children = new ArrayList<>();

  /** Many runs may refer to one dictionary or batch, which is converted once. */
  private Input.@Nullable Values lastGiven;

  private @Nullable Entries lastEntries;

  private NestedColumn(SqlType type, MemoryScope memory) {
    this.type = type;
    this.memory = memory;
    type.fields().forEach(field -> children.add(new NestedColumn(field.type(), memory)));
  }

  static NestedColumn of(SqlType type, MemoryScope memory) {
    return new NestedColumn(type, memory);
  }

  /** Returns the type of a source's column that has children. */
  static SqlType type(String kind, int size, JSArray<Input.SourceColumn> children) {
    List<Field> fields = new ArrayList<>();
    for (int index = 0; index < children.getLength(); index++) {
      SqlType own = Translation.type(children.get(index));
      SqlType type = own.equals(SqlType.NULL) ? SqlType.VARCHAR : own;
      fields.add(new Field(children.get(index).getName(), type));
    }
    return switch (kind) {
      case "LIST" -> SqlType.list(fields.get(0).type());
      case "ARRAY" -> SqlType.array(fields.get(0).type(), size);
      case "MAP" -> SqlType.map(fields.get(0).type(), fields.get(1).type());
      case "UNION" -> SqlType.union(withDistinctNames(fields));
      default -> SqlType.struct(haveNoNames(fields) ? fields : withDistinctNames(fields));
    };
  }

  private static boolean haveNoNames(List<Field> fields) {
    for (Field field : fields) {
      if (!field.name().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Fields are named as the columns of a table are. */
  private static List<Field> withDistinctNames(List<Field> fields) {
    List<Field> named = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Field field : fields) {
      String stem = field.name().isEmpty() ? "column" + named.size() : field.name();
      String name = stem;
      for (int suffix = 1; !taken.add(Identifiers.fold(name)); suffix++) {
        name = stem + "_" + suffix;
      }
      named.add(new Field(name, field.type()));
    }
    return named;
  }

  Entries entries(Input.Values given) {
    if (lastEntries == null || given != lastGiven) {
      lastGiven = given;
      lastEntries = type.isNested() ? pack(given) : Translation.entries(given, type);
    }
    return lastEntries;
  }

  private Entries pack(Input.Values given) {
    ItemBuffer[] parts = new ItemBuffer[children.size()];
    for (int index = 0; index < parts.length; index++) {
      parts[index] = children.get(index).items(given.getChildren().get(index));
    }
    int[] layout = ((Int32Array) given.getValues()).toJavaArray();
    return NestedValues.pack(type, layout, parts, memory);
  }

  /** The buffer lasts until the next call. */
  private ItemBuffer items(JSArray<Input.Part> pieces) {
    items.clear();
    for (int index = 0; index < pieces.getLength(); index++) {
      Input.Part piece = pieces.get(index);
      Input.Values given = piece.getEntries();
      Entries entries = given == null ? Entries.none(type) : entries(given);
      NestedValues.addItems(entries, piece.getIndexes().toJavaArray(), items);
    }
    return items;
  }
}
