package org.warpsql.function.cast;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.function.NestedTypes;
import org.warpsql.function.json.JsonToNested;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Casts to nested types. The children of all rows are cast together, as one vector. */
public final class NestedCasts {
  /** Casts values that are not nested. */
  public interface Leaves {
    Vector cast(Vector input, int rowCount, SqlType type);
  }

  private final boolean orNull;
  private final Leaves leaves;

  /** With {@code orNull}, a child that does not convert is NULL, and its parent stays. */
  public NestedCasts(boolean orNull, Leaves leaves) {
    this.orNull = orNull;
    this.leaves = leaves;
  }

  /** Fails for the casts that DuckDB rejects before it has seen a value. */
  public static void check(SqlType from, SqlType to) {
    if (to.kind() == TypeKind.UNION
        && from.kind() != TypeKind.UNION
        && from.kind() != TypeKind.NULL
        && from.kind() != TypeKind.JSON) {
      NestedTypes.memberFor(from, to);
    }
    if (!from.isNested() || (from.kind() != to.kind() && !(from.isList() && to.isList()))) {
      return;
    }
    if ((from.isUnnamedStruct() || to.isUnnamedStruct())
        && from.fields().size() != to.fields().size()) {
      throw new WarpException(
          ErrorCode.BINDING, "Cannot cast " + from + " to " + to + ": they differ in size");
    }
    boolean anyMatches = false;
    for (int index = 0; index < from.fields().size(); index++) {
      int target = NestedTypes.counterpart(from, index, to);
      if (target >= 0) {
        anyMatches = true;
        check(from.fields().get(index).type(), to.fields().get(target).type());
      } else if (to.kind() == TypeKind.UNION) {
        throw new WarpException(
            ErrorCode.CONVERSION, to + " has no member " + from.fields().get(index).name());
      }
    }
    if (!anyMatches) {
      throw new WarpException(
          ErrorCode.BINDING, "Cannot cast " + from + " to " + to + ": they share no field");
    }
  }

  /** Returns a vector that is not constant, unless the input is or has the type of NULL. */
  public Vector cast(Vector input, int rowCount, SqlType type) {
    SqlType from = input.type();
    if (from.equals(type)) {
      return input;
    }
    if (!type.isNested()) {
      return leaves.cast(input, rowCount, type);
    }
    Vector result;
    if (from.kind() == TypeKind.NULL) {
      return Vector.constant(type, null);
    } else if (from.kind() == TypeKind.JSON) {
      return new JsonToNested(!orNull, true).convert(input, rowCount, type);
    } else if (type.kind() == TypeKind.UNION) {
      return toUnion(input, rowCount, type);
    } else if (from.kind() == TypeKind.VARCHAR) {
      result = parse((TextVector) input, rowCount, type);
    } else if (from.kind() == TypeKind.STRUCT && type.kind() == TypeKind.STRUCT) {
      result = toStruct(input, rowCount, type);
    } else if (from.kind() == TypeKind.STRUCT && type.kind() == TypeKind.MAP) {
      result = structToMap(input, rowCount, type);
    } else if (from.isList() ? type.isList() : from.kind() == type.kind()) {
      result = toList(input, rowCount, type);
    } else {
      result = Vector.allocate(type, rowCount);
      for (int row = 0; row < rowCount; row++) {
        if (!input.isNull(row)) {
          reject(result, row, "There is no cast from " + from + " to " + type);
        }
      }
    }
    result.addNullsOf(input, rowCount);
    return result;
  }

  private Vector toList(Vector input, int rowCount, SqlType type) {
    Nested.Elements elements = Nested.elements(input, rowCount);
    int[] offsets = elements.offsets();
    TextVector lists =
        Nested.lists(
            type,
            new Nested.Elements(
                offsets, cast(elements.values(), elements.count(), type.element())));
    for (int row = 0; row < rowCount; row++) {
      int size = offsets[row + 1] - offsets[row];
      if (type.kind() == TypeKind.ARRAY && size != type.precision() && !input.isNull(row)) {
        reject(lists, row, "A list of " + size + " elements does not fit " + type);
      } else if (type.kind() == TypeKind.MAP) {
        checkKeys(lists, row);
      }
    }
    return lists;
  }

  private void checkKeys(TextVector maps, int row) {
    String fault = Nested.faultOfKeys(maps.get(row));
    if (fault != null && !orNull) {
      throw new WarpException(ErrorCode.BAD_INPUT, fault);
    }
    if (fault != null) {
      maps.setNull(row);
    }
  }

  private Vector toStruct(Vector input, int rowCount, SqlType type) {
    Vector[] fields = new Vector[type.fields().size()];
    for (int index = 0; index < fields.length; index++) {
      int source = NestedTypes.counterpart(type, index, input.type());
      SqlType child = type.fields().get(index).type();
      fields[index] =
          source < 0
              ? Vector.constant(child, null)
              : cast(Nested.field(input, rowCount, source), rowCount, child);
    }
    return Nested.structs(type, fields, rowCount);
  }

  private Vector structToMap(Vector input, int rowCount, SqlType type) {
    if (input.type().isUnnamedStruct()) {
      throw new WarpException(ErrorCode.BINDING, "A struct without names cannot become a MAP");
    }
    Vector[] entries = new Vector[input.type().fields().size()];
    for (int index = 0; index < entries.length; index++) {
      Vector name = Vector.constant(SqlType.VARCHAR, input.type().fields().get(index).name());
      Vector key = cast(name, 1, type.fields().get(0).type()).asConstant();
      Vector value =
          cast(Nested.field(input, rowCount, index), rowCount, type.fields().get(1).type());
      entries[index] = Nested.structs(type.element(), new Vector[] {key, value}, rowCount);
    }
    TextVector maps = Nested.structs(type, entries, rowCount);
    for (int row = 0; row < rowCount; row++) {
      checkKeys(maps, row);
    }
    return maps;
  }

  /** A NULL of another type becomes a member that is NULL, as in DuckDB. */
  private Vector toUnion(Vector input, int rowCount, SqlType type) {
    SqlType from = input.type();
    boolean isUnion = from.kind() == TypeKind.UNION;
    TextVector unions = new TextVector(type, rowCount);
    for (int source = 0; source < (isUnion ? from.fields().size() : 1); source++) {
      int member =
          isUnion ? NestedTypes.counterpart(from, source, type) : NestedTypes.memberFor(from, type);
      Vector values =
          cast(
              isUnion ? Nested.field(input, rowCount, source) : input,
              rowCount,
              type.fields().get(member).type());
      for (int row = 0; row < rowCount; row++) {
        if (isUnion && input.isNull(row)) {
          unions.setNull(row);
        } else if (!isUnion || Nested.member(((TextVector) input).get(row)) == source) {
          unions.set(row, Nested.union(member, values, row));
        }
      }
    }
    return unions;
  }

  /** Splits each text into the texts of its children, and then casts those. */
  private Vector parse(TextVector input, int rowCount, SqlType type) {
    TextVector split = new TextVector(type.withChildren(child -> SqlType.VARCHAR), rowCount);
    for (int row = 0; row < rowCount; row++) {
      String packed = input.isNull(row) ? "" : NestedParser.split(input.get(row), type);
      if (packed == null) {
        reject(
            split,
            row,
            "Could not convert string '" + Casts.shortened(input.get(row)) + "' to " + type);
      } else {
        split.set(row, packed);
      }
    }
    split.addNullsOf(input, rowCount);
    Vector result =
        type.kind() == TypeKind.STRUCT
            ? toStruct(split, rowCount, type)
            : toList(split, rowCount, type);
    result.addNullsOf(split, rowCount);
    return result;
  }

  private void reject(Vector result, int row, String message) {
    if (!orNull) {
      throw new WarpException(ErrorCode.CONVERSION, message);
    }
    result.setNull(row);
  }
}
