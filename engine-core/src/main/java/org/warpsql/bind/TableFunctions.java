package org.warpsql.bind;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.StatementZone;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Spelling;
import org.warpsql.sql.SqlParser;
import org.warpsql.type.Infinities;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/**
 * Binds the functions that stand in a FROM clause: series, readers of files, macros and the
 * catalog's.
 */
final class TableFunctions {
  private static final int MOST_CALENDAR_STEPS = 100_000;
  private static final String ARGUMENT = "the argument of a table function";

  private static final List<String> USUAL_NAMES =
      List.of("range", "generate_series", "read_csv", "read_json", "read_parquet", "read_arrow");

  private final Binder binder;
  private final ExpressionBinder clause;

  TableFunctions(Binder binder, Environment environment) {
    this.binder = binder;
    this.clause = ExpressionBinder.forValues(binder, environment);
  }

  Plan bind(From.TableFunction function) {
    String name = function.name();
    try {
      Plan rows = MacroCall.bindTable(function, clause);
      if (rows == null && SystemTables.isSystemFunction(name)) {
        rows = new CatalogTables(binder).function(name, () -> tableArgument(function));
      }
      if (rows != null) {
        return rows;
      }
      if (ListSources.has(name)) {
        return ListSources.bind(function, clause);
      }
      if (RowSources.has(name)) {
        return new RowSources(function, clause).bind();
      }
      FileRead file = file(function);
      if (file != null) {
        FileSet files = binder.inputs().files().get(file);
        if (files == null) {
          throw new WarpException(ErrorCode.IO, "The files of " + name + " were not fetched");
        }
        return files.scan(binder);
      }
      if (name.equals("range") || name.equals("generate_series")) {
        return series(function);
      }
      if (name.startsWith("pragma_")) {
        throw WarpException.unsupported("PRAGMA " + name.substring("pragma_".length()));
      }
      String hint = Spelling.suggest(name, USUAL_NAMES);
      throw new WarpException(
          ErrorCode.UNSUPPORTED, "The table function " + name + " is not supported." + hint);
    } catch (WarpException failure) {
      throw failure.at(function.position());
    }
  }

  /**
   * Returns the name that qualifies the columns: for a bare URL, the file's without its endings.
   */
  String tableName(From.TableFunction function) {
    if (!function.name().equals(From.TableFunction.ANY_FILE)) {
      return function.name();
    }
    String url = FileRead.shown(text(function.arguments().get(0)));
    String file = url.substring(url.lastIndexOf('/') + 1);
    return file.indexOf('.') > 0 ? file.substring(0, file.indexOf('.')) : file;
  }

  @Nullable FileRead file(From.TableFunction function) {
    String format =
        switch (function.name()) {
          case "read_csv", "read_csv_auto" -> "csv";
          case "read_json", "read_json_auto", "read_ndjson", "read_ndjson_auto" -> "json";
          case "read_parquet", "parquet_scan" -> "parquet";
          case "read_arrow" -> "arrow";
          default -> null;
        };
    if (format == null && !function.name().equals(From.TableFunction.ANY_FILE)) {
      return null;
    }
    Map<String, From.Option> named = new LinkedHashMap<>(function.options());
    List<Expression> listed =
        named.remove(From.TableFunction.FILE_LIST) instanceof From.Option.Several list
            ? list.values()
            : List.of();
    if (function.arguments().size() != (listed.isEmpty() ? 1 : 0)) {
      throw Errors.binding(function.name() + " takes a URL or a list of them", function.position());
    }
    List<String> urls = new ArrayList<>();
    (listed.isEmpty() ? function.arguments() : listed).forEach(url -> urls.add(text(url)));
    Map<String, Object> options = new LinkedHashMap<>();
    named.forEach((name, option) -> options.put(name, value(option)));
    return new FileRead(urls, format, options);
  }

  /** Returns the one argument, a table's name, which may be written with or without quotes. */
  private Name tableArgument(From.TableFunction function) {
    if (function.arguments().size() != 1) {
      throw Errors.binding(function.name() + " takes the name of a table", null);
    }
    Expression argument = clause.environment().spelled(function.arguments().get(0));
    return argument instanceof Expression.Reference bare
        ? bare.name()
        : SqlParser.parseName(text(argument), function.position());
  }

  private Object value(From.Option option) {
    if (option instanceof From.Option.Several several) {
      List<String> texts = new ArrayList<>();
      several.values().forEach(value -> texts.add(text(value)));
      return texts;
    }
    if (option instanceof From.Option.ByName byName) {
      Map<String, String> texts = new LinkedHashMap<>();
      byName.values().forEach((name, value) -> texts.put(name, text(value)));
      return texts;
    }
    return text(((From.Option.Single) option).value());
  }

  private String text(Expression argument) {
    Expr text = Coercion.cast(clause.bindConstant(argument, ARGUMENT), SqlType.VARCHAR);
    if (Evaluator.constant(text).value() instanceof String value) {
      return value;
    }
    throw Errors.binding("A reader's argument cannot be NULL", argument.position());
  }

  private Plan series(From.TableFunction function) {
    List<Expr.Constant> arguments = new ArrayList<>();
    List<Expr> bound = clause.bindAll(function.arguments());
    for (Expr value : bound) {
      for (Expr.Column column : binder.subqueries().columnsReadBy(value)) {
        if (!binder.subqueries().isPending(column)) {
          return lateralSeries(function.name(), bound);
        }
      }
    }
    function.arguments().forEach(value -> arguments.add(clause.bindConstant(value, ARGUMENT)));
    if (arguments.isEmpty() || arguments.size() > 3 || !function.options().isEmpty()) {
      throw misuse(function);
    }
    if (arguments.size() == 1) {
      arguments.add(0, Shapes.bigint(0));
    }
    if (arguments.size() == 2) {
      arguments.add(Shapes.bigint(1));
    }
    SqlType type = seriesType(arguments, function);
    Expr.Column output = binder.newColumn(function.name(), type);
    Object step = valueAs(arguments.get(2), type.isTimestamp() ? SqlType.INTERVAL : type);
    if (!(valueAs(arguments.get(0), type) instanceof BigInteger start)
        || !(valueAs(arguments.get(1), type) instanceof BigInteger stop)
        || step == null) {
      return new Plan.Values(List.of(), List.of(output));
    }
    if (Infinities.signOf(start, type) != 0 || Infinities.signOf(stop, type) != 0) {
      throw Errors.binding("A series cannot start or end at infinity", null);
    }
    boolean inclusive = function.name().equals("generate_series");
    if (step instanceof Interval interval) {
      boolean daysVary = type.equals(SqlType.TIMESTAMPTZ) && !StatementZone.isUtc();
      if (interval.months() != 0 || (daysVary && interval.days() != 0)) {
        return calendarSeries(start, stop, interval, inclusive, output);
      }
      step =
          Exact.toBig(interval.days())
              .multiply(Exact.toBig(Interval.MICROS_PER_DAY))
              .add(Exact.toBig(interval.micros()));
    }
    BigInteger stride = (BigInteger) step;
    if (stride.signum() == 0) {
      throw Errors.binding("The step of a series cannot be 0", null);
    }
    BigInteger span = stride.signum() > 0 ? stop.subtract(start) : start.subtract(stop);
    span = inclusive ? span : span.subtract(BigInteger.ONE);
    double count = span.signum() < 0 ? 0 : Exact.toDouble(span.divide(stride.abs())) + 1;
    return new Plan.Series(start, stride, count, output);
  }

  /** A series that depends on an earlier table is a list for each of its rows. */
  private Plan lateralSeries(String name, List<Expr> arguments) {
    Expr list = Functions.call(name, arguments);
    Expr.Column element = binder.newColumn(name, list.type().element());
    Plan input = binder.subqueries().attach(Shapes.ONE_ROW, arguments);
    return Plans.select(new Plan.Unnest(input, list, element), List.of(element));
  }

  private static SqlType seriesType(List<Expr.Constant> arguments, From.TableFunction function) {
    boolean times = arguments.get(2).type().equals(SqlType.INTERVAL);
    boolean zoned = false;
    for (Expr.Constant bound : arguments.subList(0, 2)) {
      times |= bound.type().isTimestamp() || bound.type().equals(SqlType.DATE);
      zoned |= bound.type().equals(SqlType.TIMESTAMPTZ);
    }
    for (Expr.Constant argument : arguments) {
      if (times ? argument.type().isNumeric() : !isWholeOrUntyped(argument)) {
        throw misuse(function);
      }
    }
    return zoned ? SqlType.TIMESTAMPTZ : times ? SqlType.TIMESTAMP : SqlType.BIGINT;
  }

  private static boolean isWholeOrUntyped(Expr.Constant value) {
    return value.type().isInteger() || value.literal() || value.value() == null;
  }

  /** Months and local days differ in length, so each value is the one before it plus the step. */
  private static Plan calendarSeries(
      BigInteger start, BigInteger stop, Interval step, boolean inclusive, Expr.Column output) {
    int direction = Integer.signum(step.months() == 0 ? step.days() : step.months());
    if (step.days() * direction < 0 || step.micros() * direction < 0) {
      throw Errors.binding("The step of a series cannot mix signs", null);
    }
    Expr stride = new Expr.Constant(SqlType.INTERVAL, step);
    List<List<Expr>> rows = new ArrayList<>();
    Expr.Constant value = new Expr.Constant(output.type(), start);
    while (stop.compareTo((BigInteger) value.value()) * direction >= (inclusive ? 0 : 1)) {
      rows.add(List.of(value));
      Limits.check(
          rows.size(), MOST_CALENDAR_STEPS, "rows in a series of months or local days", null);
      value = Evaluator.constant(Functions.call("+", List.of(value, stride)));
    }
    return new Plan.Values(rows, List.of(output));
  }

  private static @Nullable Object valueAs(Expr.Constant value, SqlType type) {
    return Evaluator.constant(Coercion.cast(value, type)).value();
  }

  private static WarpException misuse(From.TableFunction function) {
    return Errors.binding(
        function.name() + " takes one to three integers, or two timestamps and an interval", null);
  }
}
