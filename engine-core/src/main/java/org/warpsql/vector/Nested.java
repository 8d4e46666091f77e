package org.warpsql.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Converts between vectors of nested values and the vectors of their children. */
public final class Nested {
  /** The name of every call that packs its arguments into a list or a struct. */
  public static final String CONSTRUCTOR = "pack";

  private Nested() {}

  /**
   * The elements of some lists, arrays or maps, end to end. Those of a map are its entries.
   *
   * @param offsets row {@code r} has the values from {@code offsets[r]} to {@code offsets[r + 1]}
   */
  public record Elements(int[] offsets, Vector values) {
    public int count() {
      return offsets[offsets.length - 1];
    }

    /** Returns the row that each element belongs to. */
    public int[] owners() {
      int[] owners = new int[count()];
      for (int row = 0; row + 1 < offsets.length; row++) {
        Arrays.fill(owners, offsets[row], offsets[row + 1], row);
      }
      return owners;
    }
  }

  /** Unpacks the first rows of a LIST, an ARRAY or a MAP. A NULL has no elements. */
  public static Elements elements(Vector lists, int rowCount) {
    int[] offsets = new int[rowCount + 1];
    List<String> items = new ArrayList<>();
    for (int row = 0; row < rowCount; row++) {
      if (!lists.isNull(row)) {
        items.addAll(Packing.items(((TextVector) lists).get(row)));
      }
      offsets[row + 1] = items.size();
    }
    return new Elements(offsets, values(items, lists.type().element()));
  }

  /** Returns the values of some items. */
  public static Vector values(List<String> items, SqlType type) {
    Vector values = Vector.allocate(type, items.size());
    for (int index = 0; index < items.size(); index++) {
      Packing.unpack(items.get(index), values, index);
    }
    return values;
  }

  /** Packs a LIST, an ARRAY or a MAP. The caller marks the NULL rows, and checks sizes and keys. */
  public static TextVector lists(SqlType type, Elements elements) {
    int[] offsets = elements.offsets();
    TextVector lists = new TextVector(type, offsets.length - 1);
    for (int row = 0; row + 1 < offsets.length; row++) {
      lists.set(row, pack(elements.values(), offsets[row], offsets[row + 1]));
    }
    return lists;
  }

  /** Returns the packed list of some consecutive values. */
  public static String pack(Vector values, int start, int end) {
    List<String> items = new ArrayList<>();
    for (int row = start; row < end; row++) {
      items.add(Packing.item(values, row));
    }
    return String.join("", items);
  }

  /**
   * Unpacks one field of the first rows of a STRUCT, or one member of a UNION. It is NULL where the
   * whole is, and where a union holds another member.
   */
  public static Vector field(Vector structs, int rowCount, int index) {
    boolean isUnion = structs.type().kind() == TypeKind.UNION;
    String tag = Packing.whole(index);
    Vector values = Vector.allocate(structs.type().fields().get(index).type(), rowCount);
    for (int row = 0; row < rowCount; row++) {
      String packed = ((TextVector) structs).get(row);
      if (structs.isNull(row) || (isUnion && !packed.startsWith(tag))) {
        values.setNull(row);
      } else {
        Packing.unpack(Packing.itemAt(packed, isUnion ? 1 : index), values, row);
      }
    }
    return values;
  }

  /** Packs a STRUCT, or a LIST with one element from each vector. The caller marks NULL rows. */
  public static TextVector structs(SqlType type, Vector[] fields, int rowCount) {
    TextVector structs = new TextVector(type, rowCount);
    for (int row = 0; row < rowCount; row++) {
      String packed = "";
      for (Vector field : fields) {
        packed = packed.concat(Packing.item(field, row));
      }
      structs.set(row, packed);
    }
    return structs;
  }

  /** Returns what is wrong with the keys of a packed MAP, or null. */
  public static @Nullable String faultOfKeys(String map) {
    Set<String> keys = new HashSet<>();
    for (String entry : Packing.items(map)) {
      String key = Packing.isNull(entry) ? entry : Packing.itemAt(Packing.open(entry), 0);
      if (Packing.isNull(key)) {
        return "The key of a map cannot be NULL";
      }
      if (!keys.add(Packing.key(key))) {
        return "The keys of a map must be distinct";
      }
    }
    return null;
  }

  /** Returns the number of the member that a packed UNION holds. */
  public static int member(String union) {
    return (int) Packing.number(Packing.itemAt(union, 0));
  }

  /** Packs a UNION that holds this member, with the value in a row of a vector. */
  public static String union(int member, Vector values, int row) {
    return Packing.whole(member) + Packing.item(values, row);
  }
}
