package org.warpsql.function.nested;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Binding;
import org.warpsql.function.Coercion;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** Declares the families of this package, and holds what they share. */
public final class NestedFunctions {
  private NestedFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Lists");
    ListBuilding.declare(registry);
    ListSearches.declare(registry);
    ListOrder.declare(registry);
    Series.declare(registry);
    ListAggregates.declare(registry);
    Distances.declare(registry);
    registry.section("Structs, maps and unions");
    StructFunctions.declare(registry);
    MapFunctions.declare(registry);
    TimeParts.declare(registry);
  }

  /** Returns the type of a list's elements. A bare NULL stands for a list of NULLs. */
  public static SqlType elementOf(SqlType list) {
    return list.isNested() ? list.element() : SqlType.NULL;
  }

  /** Returns a stand-in for the values of a type, for the rules that take expressions. */
  static Expr.Column anyOf(SqlType type) {
    return new Expr.Column(0, "element", type);
  }

  /** Casts all the arguments to one type of list, which is also the result's, and returns it. */
  static SqlType unify(Binding call) {
    List<Expr> elements = Exprs.map(call.written(), list -> anyOf(elementOf(list.type())));
    SqlType type = SqlType.list(Coercion.commonType(elements));
    for (int argument = 0; argument < call.argumentCount(); argument++) {
      call.cast(argument, type);
    }
    return type;
  }

  /** Casts a list, the first argument, and another argument so that it could be an element. */
  static void unifyWithElement(Binding call, int value) {
    SqlType element =
        Coercion.commonType(List.of(anyOf(elementOf(call.type(0))), call.written().get(value)));
    call.cast(0, SqlType.list(element));
    call.cast(value, element);
  }

  /** Gives the result a type, and returns the logic. */
  static RowFunction giving(Binding call, SqlType type, RowFunction logic) {
    call.setResultType(type);
    return logic;
  }

  /** Returns the place of an item among some, from 0, or -1. */
  static int indexOf(List<String> items, String item) {
    String key = Packing.key(item);
    for (int index = 0; index < items.size(); index++) {
      if (Packing.key(items.get(index)).equals(key)) {
        return index;
      }
    }
    return -1;
  }

  static WarpException misuse(String message) {
    return new WarpException(ErrorCode.BINDING, message);
  }

  static WarpException badInput(String message) {
    return new WarpException(ErrorCode.BAD_INPUT, message);
  }
}
