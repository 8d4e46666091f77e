package org.warpsql.bind;

import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.nested.StructFunctions;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * One call of {@code unnest} in a select list, which makes rows of lists and columns of structs.
 */
final class UnnestCall {
  private final Expression.Call call;
  private final ExpressionBinder clause;
  private int depth = 1;
  private boolean keepsParentNames;

  /** What is left of the argument once its lists have been taken apart. */
  private final Expr value;

  private UnnestCall(Expression.Call call, ExpressionBinder clause) {
    this.call = call;
    this.clause = clause;
    clause.clause().checkUnnest(call.position());
    if (call.arguments().isEmpty() || !call.modifiers().equals(Expression.Modifiers.NONE)) {
      throw Errors.binding(
          "unnest takes a list or a struct, and no DISTINCT, FILTER or ORDER BY", call.position());
    }
    call.arguments().subList(1, call.arguments().size()).forEach(this::readOption);
    value = bindLists();
  }

  static UnnestCall bind(Expression.Call call, ExpressionBinder clause) {
    return new UnnestCall(call, clause);
  }

  /** Returns whether it stands for the fields of a struct, and not for one value. */
  boolean spreads() {
    return depth > 0 && value.type().kind() == TypeKind.STRUCT;
  }

  Expr value() {
    if (spreads()) {
      throw Errors.binding(
          "The unnest of a struct must be a whole item of the select list", call.position());
    }
    return value;
  }

  /** Gives the name and the value of each column. */
  void spread(BiConsumer<String, Expr> columns) {
    spread(value, "", depth, columns);
  }

  private void spread(Expr struct, String prefix, int levels, BiConsumer<String, Expr> columns) {
    List<Field> fields = struct.type().fields();
    for (int index = 0; index < fields.size(); index++) {
      String own = fields.get(index).name();
      String name = prefix + (own.isEmpty() ? "element" + (index + 1) : own);
      clause.binder().chargeAgain(struct);
      Expr field = StructFunctions.field(struct, index);
      if (levels > 1 && field.type().kind() == TypeKind.STRUCT) {
        spread(field, keepsParentNames && !own.isEmpty() ? name + "." : "", levels - 1, columns);
      } else {
        columns.accept(name, field);
      }
    }
  }

  private void readOption(Expression argument) {
    if (!(argument instanceof Expression.NamedArgument option)) {
      throw Errors.binding(
          "The options of unnest are named, as in recursive := true", argument.position());
    }
    Expr given =
        Coercion.cast(clause.bindConstant(option.value(), "an option of unnest"), SqlType.INTEGER);
    int number = Evaluator.constant(given).value() instanceof Integer whole ? whole : 0;
    switch (Name.fold(option.name())) {
      case "recursive" -> depth = number != 0 ? SqlType.MAX_DEPTH : depth;
      case "keep_parent_names" -> keepsParentNames = number != 0;
      case "max_depth" -> depth = number;
      default -> throw Errors.binding("unnest has no option " + option.name(), option.position());
    }
    if (depth < 1) {
      throw Errors.binding("The max_depth of unnest must be 1 or more", option.position());
    }
  }

  private Expr bindLists() {
    SelectUnnests unnests = Objects.requireNonNull(clause.select()).unnests;
    Expr argument = clause.bind(call.arguments().get(0));
    if (unnests.occursIn(argument)) {
      throw Errors.binding(
          "An unnest cannot be inside another. Use recursive := true.", call.position());
    }
    argument =
        argument.type().kind() == TypeKind.NULL
            ? Coercion.cast(argument, SqlType.list(SqlType.NULL))
            : argument;
    int lists = 0;
    for (SqlType type = argument.type(); type.isList() && lists < depth; type = type.element()) {
      lists++;
    }
    if (lists == 0 && argument.type().kind() != TypeKind.STRUCT) {
      throw Errors.binding(
          "unnest takes a list or a struct, not " + argument.type(), call.position());
    }
    depth -= lists;
    return unnests.add(argument, lists);
  }
}
