package org.warpsql.bind;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** The table functions that repeat a row, and those that read a query or a table given as text. */
final class RowSources {
  private final From.TableFunction function;
  private final ExpressionBinder clause;
  private final Binder binder;
  private final Position at;

  RowSources(From.TableFunction function, ExpressionBinder clause) {
    this.function = function;
    this.clause = clause;
    binder = clause.binder();
    at = function.position();
  }

  static boolean has(String name) {
    return List.of("repeat", "repeat_row", "query", "query_table").contains(name);
  }

  Plan bind() {
    return switch (function.name()) {
      case "repeat" -> repeat();
      case "repeat_row" -> repeatRow();
      case "query" -> query();
      default -> tables();
    };
  }

  private Plan repeat() {
    checkArguments(2, 2, "a value and a count");
    Expr value = constant(function.arguments().get(0));
    String name = Objects.toString(valueAs(value, SqlType.VARCHAR), "NULL");
    return repeated(
        List.of(value), List.of(binder.newColumn(name, value.type())), function.arguments().get(1));
  }

  private Plan repeatRow() {
    if (function.arguments().isEmpty()
        || !(function.options().get("num_rows") instanceof From.Option.Single count)) {
      throw Errors.binding("repeat_row takes values and num_rows", at);
    }
    List<Expr> values = new ArrayList<>();
    List<Expr.Column> columns = new ArrayList<>();
    for (Expression argument : function.arguments()) {
      Expr value = constant(argument);
      columns.add(binder.newColumn("column" + values.size(), value.type()));
      values.add(value);
    }
    return repeated(values, columns, count.value());
  }

  private Plan repeated(List<Expr> values, List<Expr.Column> columns, Expression times) {
    if (!(valueAs(constant(times), SqlType.BIGINT) instanceof BigInteger count)
        || count.signum() < 0) {
      throw Errors.binding("The count of " + function.name() + " cannot be NULL or negative", at);
    }
    Plan rows =
        new Plan.Series(
            BigInteger.ZERO,
            BigInteger.ONE,
            Exact.toDouble(count),
            binder.newColumn("row", SqlType.BIGINT));
    return new Plan.Project(rows, values, columns);
  }

  private Plan query() {
    checkArguments(1, 1, "the text of a query");
    List<Statement> statements = parse(texts().get(0));
    if (statements.size() != 1 || !(statements.get(0).command() instanceof Command.Select select)) {
      throw new WarpException(ErrorCode.SYNTAX, "query takes the text of one SELECT", at);
    }
    Statement statement = statements.get(0);
    try {
      for (From.TableFunction inner : statement.functions()) {
        if (binder.fileOf(inner, statement) != null) {
          throw WarpException.unsupported("Reading a file in the text of query");
        }
      }
      return binder.bindQuery(select.query(), clause.environment().inMacro(statement, Map.of()));
    } catch (WarpException failure) {
      throw here(failure);
    }
  }

  private List<Statement> parse(String text) {
    try {
      return SqlParser.parse(text);
    } catch (WarpException failure) {
      throw here(failure);
    }
  }

  /** The failure's own position is in other text. */
  private WarpException here(WarpException failure) {
    return new WarpException(failure.code(), failure.getMessage(), at);
  }

  private Plan tables() {
    checkArguments(1, 2, "the name of a table, or a list of names");
    boolean byName =
        function.arguments().size() > 1
            && Objects.equals(valueAs(constant(function.arguments().get(1)), SqlType.BOOLEAN), 1);
    List<Query.Step> steps = new ArrayList<>();
    for (String name : texts()) {
      Query all = Query.Select.all(new From.Named(SqlParser.parseName(name, at), null), at);
      steps.add(new Query.Step(Query.SetOperator.UNION, true, byName, all));
    }
    Query first = steps.remove(0).query();
    return binder.bindQuery(
        steps.isEmpty() ? first : new Query.SetOperation(first, steps, at), clause.environment());
  }

  /** Returns the first argument's text, or that of each of its elements. A bare name is its own. */
  private List<String> texts() {
    Expression written = clause.environment().spelled(function.arguments().get(0));
    Expr given =
        written instanceof Expression.Reference name
            ? Literals.string(name.name().toString())
            : constant(function.arguments().get(0));
    Expr list =
        given.type().isList()
            ? given
            : Functions.call("list_value", Coercion.cast(given, SqlType.VARCHAR));
    List<String> items =
        valueAs(list, SqlType.list(SqlType.VARCHAR)) instanceof String packed
            ? Packing.items(packed)
            : List.of();
    if (items.isEmpty() || items.contains(Packing.NULL_ITEM)) {
      throw Errors.binding(
          "The argument of " + function.name() + " cannot be NULL or an empty list", at);
    }
    List<String> texts = new ArrayList<>(items);
    texts.replaceAll(Packing::textOf);
    return texts;
  }

  private void checkArguments(int least, int most, String wanted) {
    int count = function.arguments().size();
    if (count < least || count > most || !function.options().isEmpty()) {
      throw Errors.binding(function.name() + " takes " + wanted, at);
    }
  }

  private Expr constant(Expression argument) {
    return clause.bindConstant(argument, "the argument of " + function.name());
  }

  private static @Nullable Object valueAs(Expr value, SqlType type) {
    return Evaluator.constant(Coercion.cast(value, type)).value();
  }
}
