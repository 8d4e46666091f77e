package org.warpsql.expr;

import java.util.List;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Writes expressions as SQL, for plans and messages. */
public final class ExprPrinter {
  /** Longer lists are cut short: an IN list may hold many thousands of values. */
  private static final int MAX_LIST_ITEMS = 20;

  private ExprPrinter() {}

  public static String print(Expr expr) {
    if (expr instanceof Expr.Column column) {
      return column.name();
    }
    if (expr instanceof Expr.Constant constant) {
      return printConstant(constant);
    }
    if (expr instanceof Expr.Call call) {
      return printCall(call);
    }
    if (expr instanceof Expr.Cast cast) {
      String keyword = cast.orNull() ? "TRY_CAST(" : "CAST(";
      return keyword + print(cast.input()) + " AS " + cast.type() + ")";
    }
    if (expr instanceof Expr.Case choice) {
      StringBuilder text = new StringBuilder("CASE");
      for (Expr.When when : choice.branches()) {
        text.append(" WHEN ").append(print(when.condition()));
        text.append(" THEN ").append(print(when.result()));
      }
      return text + " ELSE " + print(choice.otherwise()) + " END";
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return "COALESCE(" + join(coalesce.terms(), ", ") + ")";
    }
    return "(" + printPredicate(expr) + ")";
  }

  public static String print(AggregateCall call) {
    StringBuilder text = new StringBuilder(call.function().name());
    text.append(call.distinct() ? "(DISTINCT " : "(");
    text.append(call.arguments().isEmpty() ? "*" : join(call.arguments(), ", "));
    String separator = " ORDER BY ";
    for (SortKey key : call.order()) {
      text.append(separator).append(print(key));
      separator = ", ";
    }
    Expr filter = call.filter();
    return text + (filter == null ? ")" : ") FILTER (WHERE " + print(filter) + ")");
  }

  public static String print(SortKey key) {
    return print(key.expr())
        + (key.descending() ? " DESC" : "")
        + (key.nullsFirst() ? " NULLS FIRST" : "");
  }

  /** Prints a list with a separator between its items. */
  public static String join(List<? extends Expr> exprs, String separator) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < exprs.size(); index++) {
      text.append(index == 0 ? "" : separator);
      if (index == MAX_LIST_ITEMS) {
        return text + "... " + (exprs.size() - index) + " more";
      }
      text.append(print(exprs.get(index)));
    }
    return text.toString();
  }

  private static String printPredicate(Expr expr) {
    if (expr instanceof Expr.Compare compare) {
      return print(compare.left()) + " " + compare.op().symbol() + " " + print(compare.right());
    }
    if (expr instanceof Expr.In in) {
      return print(in.input()) + " IN (" + join(in.values(), ", ") + ")";
    }
    if (expr instanceof Expr.IsNull isNull) {
      return print(isNull.input()) + " IS NULL";
    }
    if (expr instanceof Expr.Not not) {
      return "NOT " + print(not.input());
    }
    return join(Exprs.children(expr), expr instanceof Expr.And ? " AND " : " OR ");
  }

  private static String printCall(Expr.Call call) {
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    if (name.charAt(0) >= 'a' && name.charAt(0) <= 'z') {
      return name + "(" + join(arguments, ", ") + ")";
    }
    if (arguments.size() == 1) {
      return name + "(" + print(arguments.get(0)) + ")";
    }
    return "(" + join(arguments, " " + name + " ") + ")";
  }

  private static String printConstant(Expr.Constant constant) {
    if (constant.value() == null) {
      return "NULL";
    }
    SqlType type = constant.type();
    String text = ValueText.format(Vector.constant(type, constant.value()), 0);
    if (type.isNumeric() || type.kind() == TypeKind.BOOLEAN) {
      return text;
    }
    String quoted = "'" + text.replace("'", "''") + "'";
    return type.kind() == TypeKind.VARCHAR ? quoted : type + " " + quoted;
  }
}
