package org.warpsql.bind;

import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.sql.Expression;
import org.warpsql.type.SqlType;

/**
 * What a macro was given for one parameter. As in DuckDB, it is text that is bound anew wherever
 * the body uses it, so a table macro may be given the name of one of its own columns.
 *
 * @param type the parameter's, or NULL if it takes any
 * @param caller where the call stands, which may be in another macro
 */
record MacroArgument(Expression value, SqlType type, Environment caller) {
  Expr bindAt(ExpressionBinder use) {
    Expr bound = use.seeing(use.environment().withArguments(caller.arguments())).bind(value);
    return type.equals(SqlType.NULL) ? bound : Coercion.cast(bound, type);
  }

  static Expression substitute(Expression expression, Environment environment) {
    return SyntaxTrees.replace(
        expression,
        node -> {
          MacroArgument argument = environment.findArgument(node);
          return argument == null ? null : argument.caller.spelled(argument.value);
        });
  }
}
