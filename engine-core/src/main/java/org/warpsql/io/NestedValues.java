package org.warpsql.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Packs nested values from the columns that a file holds their parts in, which may be damaged. */
public final class NestedValues {
  private NestedValues() {}

  /** Returns some rows of a column inside a nested one, by the indexes of their entries. */
  public static Vector gather(Entries entries, int[] indexes) {
    TypedReader.checkIndexes(indexes, entries);
    Vector values = entries.gather(indexes, indexes.length);
    StoredRanges.check(values, indexes.length);
    return values;
  }

  public static Vector concatenate(SqlType type, List<Vector> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    int count = 0;
    for (Vector piece : pieces) {
      count += piece.capacity();
    }
    Vector values = Vector.allocate(type, count);
    int start = 0;
    for (Vector piece : pieces) {
      values.copyRange(start, piece, 0, piece.capacity());
      start += piece.capacity();
    }
    return values;
  }

  /**
   * Packs values that are not NULL.
   *
   * @param layout for a list, an array or a map, where each value starts in the children and where
   *     the last one ends; for a union, each value's member
   * @param children one for each of the type's fields, all of one length
   */
  public static Vector pack(SqlType type, int[] layout, Vector[] children) {
    int childRows = children[0].capacity();
    for (Vector child : children) {
      check(child.capacity() == childRows, "the parts of a nested value differ in length");
    }
    if (type.kind() == TypeKind.STRUCT) {
      return Nested.structs(type, children, childRows);
    }
    if (type.kind() == TypeKind.UNION) {
      return unions(type, layout, children);
    }
    for (int row = 1; row < layout.length; row++) {
      boolean isInside = layout[row - 1] <= layout[row] && layout[row] <= childRows;
      check(isInside, "a list lies outside its elements");
    }
    if (type.isList()) {
      return Nested.lists(type, new Nested.Elements(layout, children[0]));
    }
    checkKeys(children[0], layout);
    Vector entries = Nested.structs(type.element(), children, childRows);
    return Nested.lists(type, new Nested.Elements(layout, entries));
  }

  /** In a file, a NULL union is one whose member is NULL. */
  private static Vector unions(SqlType type, int[] members, Vector[] children) {
    TextVector unions = new TextVector(type, members.length);
    for (int row = 0; row < members.length; row++) {
      Vector values = children[members[row]];
      unions.setBoxed(row, values.isNull(row) ? null : Nested.union(members[row], values, row));
    }
    return unions;
  }

  private static void checkKeys(Vector keys, int[] offsets) {
    Set<String> seen = new HashSet<>();
    for (int map = 1; map < offsets.length; map++) {
      seen.clear();
      for (int entry = offsets[map - 1]; entry < offsets[map]; entry++) {
        check(!keys.isNull(entry), "a map has a NULL key. Load it with nested: 'json'");
        if (!seen.add(Packing.item(keys, entry))) {
          String key = ValueText.format(keys, entry);
          check(false, "a map has the key " + key + " twice. Load it with nested: 'json'");
        }
      }
    }
  }

  private static void check(boolean condition, String fault) {
    if (!condition) {
      throw new WarpException(ErrorCode.BAD_INPUT, fault);
    }
  }
}
