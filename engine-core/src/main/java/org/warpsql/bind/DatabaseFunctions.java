package org.warpsql.bind;

import org.warpsql.catalog.Setting;
import org.warpsql.catalog.Settings;
import org.warpsql.common.Extras;
import org.warpsql.expr.Expr;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.type.SqlType;

/** The scalar functions that read the database's state, which the binder looks up for them. */
final class DatabaseFunctions {
  private DatabaseFunctions() {}

  static boolean has(String name) {
    return name.equals("current_setting") || name.equals("getvariable");
  }

  static Expr bind(Expression.Call call, ExpressionBinder clause) {
    Extras.require();
    if (call.arguments().size() != 1) {
      throw Errors.binding(call.name() + " takes one name", null);
    }
    Expr.Constant argument =
        clause.bindConstant(call.arguments().get(0), "the argument of " + call.name());
    if (!(argument.value() instanceof String name)) {
      if (argument.value() == null && !call.name().equals("current_setting")) {
        return Shapes.nullOf(call.name().equals("getvariable") ? SqlType.NULL : SqlType.BIGINT);
      }
      throw Errors.binding(call.name() + " takes a name as text", null);
    }
    Settings settings = clause.binder().catalog().settings();
    return switch (call.name()) {
      case "current_setting" -> Setting.named(name).valueIn(settings);
      default -> settings.variables.getOrDefault(Name.fold(name), Shapes.nullOf(SqlType.NULL));
    };
  }
}
