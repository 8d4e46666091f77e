package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * DuckDB's rules for implicit casts between nested types, and for the type that two of them share.
 */
public final class NestedTypes {
  private static final int ARRAY_TO_LIST = 1;
  private static final int LIST_TO_ARRAY = 100;

  private NestedTypes() {}

  /** Returns what the cast of any value to a nested type costs, or {@link Operand#IMPOSSIBLE}. */
  static int cost(SqlType from, SqlType to) {
    if (from.equals(to)) {
      return 0;
    }
    if (to.kind() == TypeKind.UNION && from.kind() != TypeKind.UNION) {
      int least = Operand.IMPOSSIBLE;
      for (Field member : to.fields()) {
        least = Math.min(least, Operand.of(from).costTo(member.type()));
      }
      return least;
    }
    int total = 0;
    if (from.isList() && to.isList()) {
      if (to.kind() == TypeKind.ARRAY
          && from.kind() == TypeKind.ARRAY
          && from.precision() != to.precision()) {
        return Operand.IMPOSSIBLE;
      }
      total =
          from.kind() == to.kind() ? 0 : to.kind() == TypeKind.LIST ? ARRAY_TO_LIST : LIST_TO_ARRAY;
    } else if (from.kind() != to.kind()
        || (to.kind() != TypeKind.UNION && from.fields().size() != to.fields().size())) {
      return Operand.IMPOSSIBLE;
    }
    for (int index = 0; index < from.fields().size() && total < Operand.IMPOSSIBLE; index++) {
      int target = counterpart(from, index, to);
      total +=
          target < 0
              ? Operand.IMPOSSIBLE
              : Operand.of(from.fields().get(index).type()).costTo(to.fields().get(target).type());
    }
    return Math.min(total, Operand.IMPOSSIBLE);
  }

  /**
   * Returns the child of another type that one child goes with, by name if both have names; or -1.
   */
  public static int counterpart(SqlType type, int child, SqlType other) {
    String name = type.fields().get(child).name();
    return name.isEmpty() || other.isUnnamedStruct() ? child : other.indexOf(name);
  }

  /** Returns the member of a UNION that a value of another type becomes, or fails. */
  public static int memberFor(SqlType from, SqlType union) {
    List<Integer> cheapest = new ArrayList<>();
    int least = Operand.IMPOSSIBLE - 1;
    for (int member = 0; member < union.fields().size(); member++) {
      SqlType type = union.fields().get(member).type();
      int cost = from.equals(type) ? -1 : Operand.of(from).costTo(type);
      if (cost < least) {
        least = cost;
        cheapest.clear();
      }
      if (cost == least) {
        cheapest.add(member);
      }
    }
    if (cheapest.size() != 1) {
      String count = cheapest.isEmpty() ? "no member" : "more than one member";
      throw new WarpException(
          ErrorCode.CONVERSION, "The type " + from + " fits " + count + " of " + union);
    }
    return cheapest.get(0);
  }

  /**
   * Returns the type for values of two types, one of them nested, or null if there is none.
   *
   * @param combine does the same for two children
   */
  static @Nullable SqlType common(
      SqlType left, SqlType right, BiFunction<Operand, Operand, @Nullable SqlType> combine) {
    if (left.kind() == TypeKind.UNION || right.kind() == TypeKind.UNION) {
      boolean isRight =
          left.kind() != TypeKind.UNION
              || (right.kind() == TypeKind.UNION && right.fields().size() >= left.fields().size());
      SqlType union = isRight ? right : left;
      return left.kind() == right.kind() || cost(isRight ? left : right, union) < Operand.IMPOSSIBLE
          ? union
          : null;
    }
    boolean byPlace = left.isUnnamedStruct() || right.isUnnamedStruct();
    if ((left.kind() != right.kind() && !(left.isList() && right.isList()))
        || (byPlace && left.fields().size() != right.fields().size())) {
      return null;
    }
    List<Field> fields = new ArrayList<>(left.fields());
    for (int index = 0; index < right.fields().size(); index++) {
      Field other = right.fields().get(index);
      int place = counterpart(right, index, left);
      if (place < 0) {
        fields.add(other);
        continue;
      }
      Field own = fields.get(place);
      SqlType type = combine.apply(Operand.of(own.type()), Operand.of(other.type()));
      if (type == null) {
        return null;
      }
      fields.set(place, new Field(own.name().isEmpty() ? other.name() : own.name(), type));
    }
    return left.kind() == right.kind()
        ? new SqlType(left.kind(), Math.max(left.precision(), right.precision()), 0, fields)
        : SqlType.list(fields.get(0).type());
  }
}
