package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm;
import org.warpsql.plan.Plan;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/**
 * Writes a grouping as a subquery of plain sums, counts and extremes. Averages, and the NULL of an
 * aggregate that saw no value, are worked out in the query around it.
 */
final class GroupingWriter {
  /** No table has as many rows. */
  private static final Range COUNTS = new Range(0, 0x1p46);

  /** 2^22, a third of the bits of an integer. */
  private static final String PART = "4194304";

  private final ServerDialect dialect;
  private final Select input;
  private final Plan.Aggregate grouping;
  private final ExpressionWriter expressions;
  private final SelectList list;

  GroupingWriter(ServerDialect dialect, Select input, Plan.Aggregate grouping, SelectList list) {
    this.dialect = dialect;
    this.input = input;
    this.grouping = grouping;
    this.list = list;
    expressions = new ExpressionWriter(dialect, input.terms());
  }

  @Nullable Select write() {
    List<Term> keys = expressions.terms(grouping.keys());
    if (keys == null || grouping.outputs().isEmpty()) {
      return null;
    }
    List<Term> results = new ArrayList<>();
    // An older server may crash on a key of 128 bits.
    keys.forEach(
        key ->
            results.add(
                dialect.legacy() && key.form() == Form.OPAQUE ? null : list.exportKey(key)));
    String groupBy = keys.isEmpty() ? "" : " GROUP BY " + list.quotedNames();
    if (!keys.isEmpty() && !hasColumn(keys)) {
      // A server may drop keys that it finds constant, and then gives one group for no rows.
      groupBy += " HAVING count() > 0";
    }
    grouping.calls().forEach(call -> results.add(call(call)));
    if (results.contains(null)) {
      return null;
    }
    Map<Integer, Term> terms = new HashMap<>();
    grouping.outputs().forEach(output -> terms.put(output.id(), results.get(terms.size())));
    return Select.from("(" + input.sql(list.items()) + groupBy + ")", terms);
  }

  private static boolean hasColumn(List<Term> keys) {
    boolean found = false;
    for (Term key : keys) {
      found |= key.source() != null;
    }
    return found;
  }

  private @Nullable Term call(AggregateCall call) {
    Expr filter = call.filter();
    String chosen = filter == null ? Sql.TRUE : expressions.condition(filter);
    List<Term> arguments = expressions.terms(call.arguments());
    if (!(call.function().remoteForm() instanceof RemoteForm.Reduction reduction)
        || chosen == null
        || arguments == null
        || arguments.size() > 1) {
      return null;
    }
    if (arguments.isEmpty()) {
      return count(chosen);
    }
    Term value = arguments.get(0);
    String rows = Sql.and(chosen, value.isPresent());
    if (reduction == RemoteForm.Reduction.COUNT && !call.distinct()) {
      return count(rows);
    }
    if (value.form() == Form.OPAQUE) {
      return null;
    }
    Term result =
        switch (reduction) {
          case COUNT -> countDistinct(value, rows);
          case SUM -> call.distinct() ? null : sum(value, rows, call.type());
          case AVERAGE -> call.distinct() ? null : average(value, rows, call.type());
          case MINIMUM -> extreme("min", value, rows);
          case MAXIMUM -> extreme("max", value, rows);
        };
    boolean hasRows = rows.equals(Sql.TRUE) && !grouping.keys().isEmpty();
    return result == null || hasRows || reduction == RemoteForm.Reduction.COUNT
        ? result
        : result.orNullWhere(isNone(rows));
  }

  /** Selects an aggregate of the rows that meet a condition, and returns its alias. */
  private String select(String function, String value, String rows) {
    String argument = value.isEmpty() ? value : Sql.asColumn(value);
    String condition = (value.isEmpty() ? "" : argument + ", ") + Sql.asColumn(rows);
    String call =
        rows.equals(Sql.TRUE) ? Sql.call(function, argument) : Sql.call(function + "If", condition);
    return list.addAggregate(call);
  }

  private Term count(String rows) {
    return Term.whole(SqlType.BIGINT, select("count", "", rows), List.of(), COUNTS);
  }

  private String isNone(String rows) {
    return Sql.infix(count(rows).value(), "=", "0");
  }

  private Term countDistinct(Term value, String rows) {
    String key = value.with(value.value(), List.of()).canonical();
    // An older server would count each NaN.
    key = value.mayBeNan() ? Sql.call("reinterpretAsString", key) : key;
    return Term.whole(SqlType.BIGINT, select("uniqExact", key, rows), List.of(), COUNTS);
  }

  private @Nullable Term sum(Term value, String rows, SqlType type) {
    if (value.form() == Form.REAL) {
      return Term.real(type, select("sum", value.value(), rows), List.of(), Range.ANY);
    }
    Term stored = new NumberWriter(dialect).stored(value);
    if (stored == null) {
      return null;
    }
    Term sum = sumIn64Bits(stored, rows, type);
    return sum == null ? sumInParts(stored, rows, type) : sum;
  }

  /** Sums three parts of each value, which cannot overflow. Some servers crash in a wider sum. */
  private Term sumInParts(Term value, String rows, SqlType type) {
    boolean signed = value.range().least() < 0;
    String base = signed ? Sql.call("toInt64", PART) : PART;
    String low = signed ? Sql.call("toInt64", value.value()) : value.value();
    String middle = Sql.call("intDiv", low, base);
    String total = wideSum(Sql.call("intDiv", middle, base), rows);
    for (String part : List.of(middle, low)) {
      total =
          Sql.infix(
              Sql.infix(total, "*", PART), "+", wideSum(Sql.call("modulo", part, base), rows));
    }
    return Term.opaque(type, total, List.of());
  }

  private String wideSum(String value, String rows) {
    return Sql.call("toDecimal128", select("sum", value, rows), "0");
  }

  /** A sum that wraps around on its way is still right if the true sum fits. */
  private @Nullable Term sumIn64Bits(Term value, String rows, SqlType type) {
    Range range = value.range().times(COUNTS);
    boolean fits = Range.INT64.contains(range);
    if (!fits && !dialect.allowsGuards()) {
      return null;
    }
    Term sum =
        Term.whole(type, select("sum", value.value(), rows), List.of(), range.meet(Range.INT64));
    if (fits) {
      return sum;
    }
    double magnitude = value.range().magnitude();
    if (magnitude <= Exact.WORD) {
      String most = Sql.whole(Math.floor(Range.INT64.greatest() / magnitude));
      return dialect.guard(sum, Sql.infix(count(rows).value(), ">", most));
    }
    return dialect.guard(sum, Range.INT64.excludes(sumOfReals(value, rows)));
  }

  private String sumOfReals(Term value, String rows) {
    return select("sum", Sql.call("toFloat64", value.value()), rows);
  }

  private @Nullable Term average(Term value, String rows, SqlType type) {
    Term stored = type.equals(SqlType.DOUBLE) ? new NumberWriter(dialect).stored(value) : null;
    Term sum = stored == null ? null : sum(stored, rows, type);
    if (sum == null || sum.form() == Form.OPAQUE) {
      return null;
    }
    String divisor = count(rows).value();
    if (value.type().scale() > 0) {
      divisor = Sql.infix(divisor, "*", Sql.real(Numbers.powerOfTen(value.type().scale())));
    }
    Range range = value.form() == Form.REAL ? Range.ANY : Range.INT64;
    return Term.real(type, Sql.infix(sum.value(), "/", divisor), List.of(), range);
  }

  /** The server's extremes keep a NaN only if it comes first. Ours take it as the greatest. */
  private Term extreme(String function, Term value, String rows) {
    if (!value.mayBeNan()) {
      return value.with(select(function, value.value(), rows), List.of());
    }
    String isNan = Sql.call("isNaN", value.value());
    String numbers = Sql.and(rows, Sql.not(isNan));
    String givesNan =
        function.equals("min") ? isNone(numbers) : Sql.not(isNone(Sql.and(rows, isNan)));
    return value.with(
        Sql.call("if", givesNan, "nan", select(function, value.value(), numbers)), List.of());
  }
}
