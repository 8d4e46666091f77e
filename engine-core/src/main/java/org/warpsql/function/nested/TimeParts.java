package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.misuse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Words;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/**
 * The forms of the functions of dates that take a list or a struct. Each is several plain calls.
 */
final class TimeParts {
  private TimeParts() {}

  static void declare(Registry registry) {
    registry.extend("date_part").rewriting(TimeParts::parts);
    registry.extend("make_date").rewriting(TimeParts::fromStruct);
  }

  private static @Nullable Expr parts(List<Expr> arguments) {
    if (arguments.size() != 2 || !arguments.get(0).type().isList()) {
      return null;
    }
    List<String> names = names(arguments.get(0));
    List<Expr> parts = new ArrayList<>();
    names.forEach(
        name -> parts.add(Functions.call("date_part", Literals.string(name), arguments.get(1))));
    Expr isKnown = new Expr.Not(new Expr.IsNull(arguments.get(1)));
    return Coercion.choice(
        List.of(new Expr.When(isKnown, StructFunctions.struct(names, parts))), null);
  }

  private static @Nullable Expr fromStruct(List<Expr> arguments) {
    if (arguments.size() != 1 || arguments.get(0).type().kind() != TypeKind.STRUCT) {
      return null;
    }
    List<Field> fields = new ArrayList<>();
    Words.of("year month day").forEach(name -> fields.add(new Field(name, SqlType.BIGINT)));
    if (Coercion.implicitCost(arguments.get(0).type(), SqlType.struct(fields)) < 0) {
      throw misuse("make_date takes a struct of a year, a month and a day");
    }
    Expr date = Coercion.cast(arguments.get(0), SqlType.struct(fields));
    return Functions.call(
        "make_date",
        StructFunctions.field(date, 0),
        StructFunctions.field(date, 1),
        StructFunctions.field(date, 2));
  }

  private static List<String> names(Expr list) {
    Vector value = Constants.fold(Coercion.cast(list, SqlType.list(SqlType.VARCHAR)));
    List<String> items =
        value != null && value.getBoxed(0) instanceof String packed
            ? Packing.items(packed)
            : List.of();
    if (items.isEmpty() || items.contains(Packing.NULL_ITEM)) {
      throw misuse(
          "The parts of date_part must be a constant list, with one text or more and no NULL");
    }
    items.replaceAll(Packing::textOf);
    return items;
  }
}
