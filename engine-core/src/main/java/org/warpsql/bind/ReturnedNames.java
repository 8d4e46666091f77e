package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;

/**
 * Names the items of RETURNING that have no alias. DuckDB writes these after it has bound them, so
 * they show its casts, and no quotes around names.
 */
final class ReturnedNames {
  private ReturnedNames() {}

  static String of(Expr expr) {
    if (expr instanceof Expr.Column column) {
      return column.name();
    }
    if (expr instanceof Expr.Constant constant) {
      return constant(constant, false);
    }
    if (expr instanceof Expr.Call call) {
      return call(call);
    }
    if (expr instanceof Expr.Cast cast) {
      return (cast.orNull() ? "TRY_" : "") + cast(of(cast.input()), cast.type());
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return "COALESCE(" + unified(coalesce.terms(), ", ") + ")";
    }
    if (!(expr instanceof Expr.Case choice)) {
      return "(" + predicate(expr) + ")";
    }
    StringBuilder text = new StringBuilder("CASE ");
    for (Expr.When when : choice.branches()) {
      text.append(" WHEN (")
          .append(of(when.condition()))
          .append(") THEN (")
          .append(unified(when.result()))
          .append(")");
    }
    return text + " ELSE " + unified(choice.otherwise()) + " END";
  }

  private static String predicate(Expr expr) {
    if (expr instanceof Expr.Compare compare) {
      String symbol = compare.op() == CompareOp.NOT_EQUAL ? "!=" : compare.op().symbol();
      return unified(List.of(compare.left(), compare.right()), " " + symbol + " ");
    }
    if (expr instanceof Expr.In in) {
      return unified(in.input()) + " IN (" + unified(in.values(), ", ") + ")";
    }
    if (expr instanceof Expr.IsNull test) {
      return of(test.input()) + " IS NULL";
    }
    if (expr instanceof Expr.Not not) {
      return not.input() instanceof Expr.IsNull test
          ? of(test.input()) + " IS NOT NULL"
          : "NOT " + of(not.input());
    }
    return join(
        Exprs.children(expr), ReturnedNames::of, expr instanceof Expr.And ? " AND " : " OR ");
  }

  private static String call(Expr.Call call) {
    String name = call.function().name().equals("like") ? "~~" : call.function().name();
    if (name.equals(Nested.CONSTRUCTOR)) {
      if (call.type().kind() == TypeKind.STRUCT && !call.type().isUnnamedStruct()) {
        return "struct_pack(" + String.join(", ", call.type().names()) + ")";
      }
      name = call.type().isList() ? "list_value" : "\"row\"";
    }
    boolean isInfix = call.arguments().size() == 2 && "+-*/%^&|<>~".indexOf(name.charAt(0)) >= 0;
    return isInfix
        ? "(" + join(call.arguments(), ReturnedNames::of, " " + name + " ") + ")"
        : name + "(" + join(call.arguments(), ReturnedNames::of, ", ") + ")";
  }

  /** Where several values get one type, each constant among them is cast. */
  private static String unified(Expr expr) {
    return expr instanceof Expr.Constant constant ? constant(constant, true) : of(expr);
  }

  private static String unified(List<Expr> exprs, String separator) {
    return join(exprs, ReturnedNames::unified, separator);
  }

  /** A constant is also cast if its text alone would have another type. */
  private static String constant(Expr.Constant constant, boolean isCast) {
    SqlType type = constant.type();
    if (!(Evaluator.constant(Coercion.cast(constant, SqlType.VARCHAR)).value()
        instanceof String text)) {
      return cast("NULL", type.replace(SqlType.NULL, SqlType.INTEGER));
    }
    if (!type.isNumeric()) {
      String quoted =
          "'"
              + (type.equals(SqlType.BOOLEAN) ? text.substring(0, 1) : text.replace("'", "''"))
              + "'";
      return isCast || !type.equals(SqlType.VARCHAR) ? cast(quoted, type) : quoted;
    }
    String digits =
        text.endsWith(".0") && !type.isDecimal() ? text.substring(0, text.length() - 2) : text;
    boolean isPlain =
        type.equals(SqlType.INTEGER)
            || (type.isDecimal() && type.precision() <= digits.length() - 1);
    return isCast || !isPlain ? cast(digits, type) : digits;
  }

  private static String cast(String value, SqlType type) {
    return "CAST(" + value + " AS " + type + ")";
  }

  private static String join(List<Expr> exprs, Function<Expr, String> printer, String separator) {
    List<String> parts = new ArrayList<>();
    exprs.forEach(expr -> parts.add(printer.apply(expr)));
    return String.join(separator, parts);
  }
}
