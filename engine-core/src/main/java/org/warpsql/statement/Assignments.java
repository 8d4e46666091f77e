package org.warpsql.statement;

import org.warpsql.bind.Binder;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Setting;
import org.warpsql.catalog.Settings;
import org.warpsql.catalog.TuningSettings;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Literals;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/** SET and RESET. */
final class Assignments {
  private final Catalog catalog;
  private final Settings settings;
  private final Binder binder;
  private final Runner runner;
  private final Statement statement;

  Assignments(Catalog catalog, Binder binder, Runner runner, Statement statement) {
    this.catalog = catalog;
    this.settings = catalog.settings();
    this.binder = binder;
    this.runner = runner;
    this.statement = statement;
  }

  Prepared assign(Command.Assign assign) {
    try {
      Runnable change = assign.variable() ? assignVariable(assign) : assignSetting(assign);
      return new Prepared(null, () -> runner.commit(change, Results.SUCCESS));
    } catch (WarpException failure) {
      throw failure.at(assign.name().position());
    }
  }

  private Runnable assignVariable(Command.Assign assign) {
    String key = Name.fold(assign.name().last());
    if (assign.value() == null) {
      return () -> settings.variables.remove(key);
    }
    Expr.Constant value = evaluate(assign.value());
    SqlType type = value.type().replace(SqlType.NULL, SqlType.INTEGER);
    return () -> settings.variables.put(key, new Expr.Constant(type, value.value()));
  }

  private Runnable assignSetting(Command.Assign assign) {
    String key = Name.fold(assign.name().last());
    SqlType tuningType = TuningSettings.typeOf(key);
    if (tuningType != null) {
      if (assign.value() == null) {
        return () -> settings.tuning.remove(key);
      }
      Expr.Constant kept = Evaluator.constant(Coercion.cast(evaluate(assign.value()), tuningType));
      return () -> settings.tuning.put(key, kept);
    }
    Setting setting = Setting.named(assign.name().last());
    Expr.Constant value =
        assign.value() == null
            ? setting.initialValue(settings)
            : Evaluator.constant(Coercion.cast(evaluate(assign.value()), setting.type()));
    return () -> setting.change(catalog, value);
  }

  /** A bare name stands for its own text. */
  private Expr.Constant evaluate(Expression value) {
    return value instanceof Expression.Reference word
        ? Literals.string(word.name().toString())
        : binder.evaluate(value, statement);
  }
}
