package org.warpsql.bind;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.catalog.Setting;
import org.warpsql.catalog.Settings;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.SqlParser;
import org.warpsql.type.SqlType;

/** The scalar functions that read the database's state, which the binder looks up for them. */
final class DatabaseFunctions {
  private DatabaseFunctions() {}

  static boolean has(String name) {
    return List.of("current_setting", "getvariable", "nextval", "currval").contains(name);
  }

  static Expr currentSchema(Binder binder) {
    return new Expr.Constant(SqlType.VARCHAR, binder.catalog().searchPath().get(0).name());
  }

  static Expr bind(Expression.Call call, ExpressionBinder clause) {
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
      case "current_setting" -> {
        Expr tuned = settings.tuning.get(Name.fold(name));
        yield tuned == null ? Setting.named(name).valueIn(settings) : tuned;
      }
      case "getvariable" ->
          settings.variables.getOrDefault(Name.fold(name), Shapes.nullOf(SqlType.NULL));
      default -> readSequence(call.name(), SqlParser.parseName(name, call.position()), clause);
    };
  }

  private static Expr readSequence(String function, Name name, ExpressionBinder clause) {
    Schema owner =
        clause.binder().catalog().findOwner(name, clause.environment().home(), Schema::sequences);
    Sequence sequence = owner == null ? null : owner.sequences().get(Catalog.key(name.last()));
    if (sequence == null) {
      throw Errors.binding("Sequence \"" + name + "\" does not exist", null);
    }
    boolean advances = function.equals("nextval");
    RowFunction logic =
        row -> {
          BigInteger value = advances ? sequence.next() : sequence.last();
          if (value == null) {
            throw new WarpException(
                ErrorCode.BAD_INPUT, "The sequence \"" + name + "\" has given no value yet");
          }
          row.setChecked(value, function);
        };
    return Scalar.unlisted(function).mayFail().varying().add("-> BIGINT", logic).call(List.of());
  }
}
