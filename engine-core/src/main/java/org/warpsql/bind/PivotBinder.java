package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Collations;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Query;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * Binds PIVOT. The rows are grouped once, by the groups and the keys together, so the cost for each
 * row does not grow with the number of columns. A second grouping then picks each cell.
 */
final class PivotBinder {
  private final Binder binder;
  private final Environment environment;
  private final From.Pivot pivot;
  private final Relation source;
  private final ExpressionBinder clause;

  /** The aggregates of USING as they were written, and as the first grouping computes them. */
  private final Map<Position, AggregateCall> calls = new LinkedHashMap<>();

  /** One combination of the keys' values: the parts of its name, and its conditions. */
  private record Cell(List<String> names, List<Expr> terms) {}

  /** A key's value as text, with the name that it gives its columns. */
  private record Value(Expr.Constant text, String name) {}

  PivotBinder(Binder binder, Environment environment, From.Pivot pivot) {
    this.binder = binder;
    this.environment = environment;
    this.pivot = pivot;
    source = new FromBinder(binder).bind(pivot.source(), environment);
    clause = new ExpressionBinder(binder, environment, source.scope(), Clause.AGGREGATE, null);
  }

  Plan bind() {
    List<Query.Item> measures = measures();
    List<Expr> keys = new ArrayList<>();
    pivot.axes().forEach(axis -> keys.add(bindKey(axis.key())));
    List<Expr> operands = new ArrayList<>(keys);
    calls.values().forEach(call -> operands.addAll(Aggregation.operands(call)));
    List<Expr.Column> groupColumns = new ArrayList<>();
    List<Expr> groups = bindGroups(operands, groupColumns);

    List<Expr.Column> keyColumns = new ArrayList<>();
    keys.forEach(key -> keyColumns.add(binder.newColumn("key", key.type())));
    Map<Position, Expr.Column> results = new LinkedHashMap<>();
    calls.forEach(
        (place, call) -> results.put(place, binder.newColumn(call.function().name(), call.type())));
    if (Collations.anyIn(Shapes.concat(groups, keys))) {
      throw Errors.unsupported(
          "A PIVOT on text that has a collation, or grouped by it,", pivot.position());
    }
    Plan grouped =
        new Plan.Aggregate(
            binder.subqueries().attach(source.plan(), operands),
            Shapes.concat(groups, keys),
            new ArrayList<>(calls.values()),
            Shapes.concat(Shapes.concat(groupColumns, keyColumns), results.values()));
    return spread(grouped, groupColumns, cells(keyColumns), measures, results);
  }

  private Plan spread(
      Plan grouped,
      List<Expr.Column> groups,
      List<Cell> cells,
      List<Query.Item> measures,
      Map<Position, Expr.Column> results) {
    List<Expr.Column> outputs = binder.newColumns(groups);
    List<Expr> values = new ArrayList<>(outputs);
    List<Expr.Column> columns = binder.newColumns(groups);
    List<AggregateCall> picks = new ArrayList<>();
    ExpressionBinder overCells = ExpressionBinder.forValues(binder, environment);
    for (Cell cell : cells) {
      Map<Position, Expr> picked = new HashMap<>();
      results.forEach(
          (place, result) -> {
            Expr.Column pick = binder.newColumn(result.name(), result.type());
            picks.add(
                Functions.aggregate(
                    "any_value", List.of(result), false, Exprs.and(cell.terms()), List.of()));
            outputs.add(pick);
            picked.put(
                place, Shapes.orEmpty(binder, Objects.requireNonNull(calls.get(place)), pick));
          });
      for (Query.Item measure : measures) {
        Expr value =
            overCells.bind(
                SyntaxTrees.replace(
                    measure.expression(),
                    node ->
                        isAggregate(node)
                            ? new Expression.Resolved(
                                Objects.requireNonNull(picked.get(node.position())), node)
                            : null));
        values.add(value);
        columns.add(binder.newColumn(nameOf(cell, measure, measures.size()), value.type()));
        Limits.check(columns.size(), Limits.COLUMNS, "columns", pivot.position());
      }
    }
    if (columns.isEmpty()) {
      throw Errors.binding("The PIVOT has no column", pivot.position());
    }
    Plan cellsByGroup = new Plan.Aggregate(grouped, new ArrayList<>(groups), picks, outputs);
    return new Plan.Project(binder.subqueries().attach(cellsByGroup, values), values, columns);
  }

  /** Returns the expressions of USING, and notes their aggregates. */
  private List<Query.Item> measures() {
    List<Query.Item> measures = pivot.aggregates();
    if (measures.isEmpty() && !pivot.axes().isEmpty()) {
      Expression count =
          new Expression.Call(
              "count",
              List.of(),
              Expression.CallStyle.PLAIN,
              Expression.Modifiers.NONE,
              pivot.position());
      measures = List.of(new Query.Item(count, null));
    }
    for (Query.Item measure : measures) {
      Expression written = measure.expression();
      if (!SyntaxTrees.find(
              written, node -> node instanceof Expression.Star star && star.insideColumns())
          .isEmpty()) {
        throw Errors.unsupported("COLUMNS in the USING of a PIVOT", written.position());
      }
      List<Expression> aggregates = SyntaxTrees.find(written, PivotBinder::isAggregate);
      if (aggregates.isEmpty()) {
        throw Errors.binding(
            "Each expression that a PIVOT uses needs an aggregate function", written.position());
      }
      for (Expression call : aggregates) {
        if (((Expression.Call) call).modifiers().filter() != null) {
          // DuckDB takes this, and ignores it.
          throw Errors.unsupported("FILTER in the USING of a PIVOT", call.position());
        }
        calls.put(
            call.position(), new CallBinder(clause, (Expression.Call) call).aggregate(clause));
      }
    }
    return measures;
  }

  private static boolean isAggregate(Expression node) {
    return node instanceof Expression.Call call
        && call.modifiers().over() == null
        && Functions.isAggregate(call.name());
  }

  private Expr bindKey(Expression key) {
    Expr bound = clause.in(Clause.GROUP_BY).bind(key);
    if (Exprs.isFoldable(bound)) {
      throw new WarpException(ErrorCode.SYNTAX, "A PIVOT cannot be on a constant", key.position());
    }
    return bound;
  }

  /** Returns the groups, and adds a column for each to a list. */
  private List<Expr> bindGroups(List<Expr> operands, List<Expr.Column> columns) {
    List<Expr> groups = new ArrayList<>();
    for (Expression group : pivot.groups()) {
      if (!(environment.spelled(group) instanceof Expression.Reference column)) {
        throw new WarpException(
            ErrorCode.SYNTAX, "A PIVOT groups by the names of columns", group.position());
      }
      Scope.Member member = source.scope().find(column.name());
      Expr value = clause.bind(group);
      groups.add(value);
      columns.add(
          binder.newColumn(member == null ? column.name().last() : member.name(), value.type()));
    }
    if (pivot.groups().isEmpty() && !pivot.axes().isEmpty()) {
      for (Scope.Member member :
          source.scope().without(binder.subqueries().columnsReadBy(new Expr.And(operands)))) {
        groups.add(member.value());
        columns.add(binder.newColumn(member.name(), member.value().type()));
      }
    }
    return groups;
  }

  private List<Cell> cells(List<Expr.Column> keys) {
    List<Cell> cells = List.of(new Cell(List.of(), List.of()));
    for (int index = 0; index < keys.size(); index++) {
      Expr key = Coercion.cast(keys.get(index), SqlType.VARCHAR);
      List<Value> values = valuesOf(pivot.axes().get(index));
      List<Cell> finer = new ArrayList<>();
      for (Cell cell : cells) {
        for (Value value : values) {
          Expr term = new Expr.Compare(CompareOp.NOT_DISTINCT, key, value.text());
          finer.add(
              new Cell(
                  Shapes.concat(cell.names(), List.of(value.name())),
                  Shapes.concat(cell.terms(), List.of(term))));
          Limits.check(finer.size(), Limits.COLUMNS, "columns", pivot.position());
        }
      }
      cells = finer;
    }
    return cells;
  }

  private List<Value> valuesOf(From.Axis axis) {
    if (axis.labels() != null) {
      return labelsOf(binder.resolve(axis.labels(), environment.home()));
    }
    List<Value> values = new ArrayList<>();
    Set<Expr.Constant> seen = new HashSet<>();
    for (Query.Item item : axis.values()) {
      List<Expr> parts = new ArrayList<>();
      List<String> names = new ArrayList<>();
      for (Expression part :
          item.expression() instanceof Expression.Row row
              ? row.values()
              : List.of(item.expression())) {
        parts.add(listedValue(part));
        names.add(Objects.toString(asText(parts.get(names.size())).value(), "NULL"));
      }
      if (parts.size() != (axis.key() instanceof Expression.Row key ? key.values().size() : 1)) {
        throw Errors.binding(
            "Each value of a PIVOT needs as many parts as its key", item.expression().position());
      }
      Expr.Constant text =
          asText(
              axis.key() instanceof Expression.Row ? Functions.call("row", parts) : parts.get(0));
      if (!seen.add(text)) {
        throw Errors.binding("The PIVOT lists a value twice", item.expression().position());
      }
      values.add(new Value(text, item.alias() == null ? String.join("_", names) : item.alias()));
    }
    if (values.isEmpty()) {
      for (List<Expr.Constant> row : binder.rowsOf(planOfValues(axis), "the values of a PIVOT")) {
        Expr.Constant text = asText(row.get(0));
        if (text.value() instanceof String name && seen.add(text)) {
          values.add(new Value(text, name));
        }
      }
    }
    return values;
  }

  /** A bare name stands for its own text. */
  private Expr listedValue(Expression written) {
    return environment.spelled(written) instanceof Expression.Reference word
        ? Literals.string(word.name().last())
        : ExpressionBinder.forValues(binder, environment)
            .bindConstant(written, "the values of a PIVOT");
  }

  private static List<Value> labelsOf(SqlType type) {
    if (type.kind() != TypeKind.ENUM) {
      throw Errors.binding("A PIVOT takes its values from an ENUM, and not from " + type, null);
    }
    List<Value> values = new ArrayList<>();
    type.names()
        .forEach(label -> values.add(new Value(new Expr.Constant(SqlType.VARCHAR, label), label)));
    return values;
  }

  /** The values that occur come in the order of their text. */
  private Plan planOfValues(From.Axis axis) {
    if (axis.query() != null) {
      return binder.bindQuery(axis.query(), environment);
    }
    Expr key = bindKey(axis.key());
    Expr.Column value = binder.newColumn("value", key.type());
    Plan rows = binder.subqueries().attach(source.plan(), List.of(key));
    Plan distinct = new Plan.Aggregate(rows, List.of(key), List.of(), List.of(value));
    SortKey byText =
        new SortKey(
            Coercion.cast(value, SqlType.VARCHAR), binder.catalog().settings().descending, false);
    return new Plan.Limit(new Plan.Sort(distinct, List.of(byText)), 0, Limits.COLUMNS + 1);
  }

  private static Expr.Constant asText(Expr value) {
    return Evaluator.constant(Coercion.cast(value, SqlType.VARCHAR));
  }

  private static String nameOf(Cell cell, Query.Item measure, int measureCount) {
    List<String> parts = new ArrayList<>(cell.names());
    if (measure.alias() != null) {
      parts.add(measure.alias());
    } else if (measureCount > 1 || parts.isEmpty()) {
      parts.add(SqlPrinter.print(measure.expression(), Map.of()));
    }
    return String.join("_", parts);
  }
}
