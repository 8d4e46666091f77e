package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.function.Functions;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Rounds;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.type.SqlType;

/**
 * Binds a table of WITH RECURSIVE: {@code anchor UNION step}, where the step may read the table.
 * With USING KEY all rows are kept, and each reader but that of the last round takes the latest row
 * of each key.
 */
final class RecursionBinder {
  private final Binder binder;
  private final Query.CommonTable definition;
  private final Rounds rounds;
  private List<Expr.Column> columns = List.of();
  private List<Integer> key = List.of();
  private boolean isRead;
  private boolean isReadWhole;

  RecursionBinder(Binder binder, Query.CommonTable definition) {
    this.binder = binder;
    this.definition = definition;
    rounds = new Rounds(definition.name().last());
  }

  /** Returns whether a name is such as {@code recurring.t}, the rows of all rounds so far. */
  static boolean isRecurring(Name name) {
    return name.parts().size() == 2 && Name.same(name.parts().get(0), "recurring");
  }

  /** Binds the definition. Only the step sees the environment that has the table itself. */
  Plan bind(Query query, Environment outside, Environment inside) {
    if (query instanceof Query.With with) {
      return bind(with.query(), outside.withAll(with.tables()), inside.withAll(with.tables()));
    }
    if (!(query instanceof Query.SetOperation operation)) {
      return binder.bindQuery(query, outside);
    }
    List<Query.Step> earlier = operation.steps().subList(0, operation.steps().size() - 1);
    Query.Step last = operation.steps().get(earlier.size());
    if (last.operator() != Query.SetOperator.UNION || last.byName()) {
      return binder.bindQuery(query, outside);
    }
    Query first =
        earlier.isEmpty()
            ? operation.first()
            : new Query.SetOperation(operation.first(), earlier, operation.position());
    Plan anchor = binder.withoutNullType(binder.bindQuery(first, outside));
    columns = anchor.outputs();
    List<String> aliases = definition.columns();
    aliases = aliases.subList(0, Math.min(aliases.size(), columns.size()));
    key =
        ChangeBinder.positionsOf(
            definition.key(), Binder.fieldsOf(anchor, aliases, query.position()));
    return combine(anchor, bindStep(last.query(), inside), !last.all() && key.isEmpty());
  }

  /** Returns the rows of the last round, or of all so far. */
  Plan read(boolean whole) {
    isRead = true;
    isReadWhole |= whole;
    Plan scan = new Plan.RoundScan(rounds, whole, binder.newColumns(columns));
    return whole ? latestOfEachKey(scan) : scan;
  }

  private Plan bindStep(Query query, Environment inside) {
    Plan step = binder.bindQuery(query, inside);
    if (step.outputs().size() != columns.size()) {
      throw Errors.binding(
          "The sides of UNION differ in their number of columns", query.position());
    }
    List<SqlType> types = new ArrayList<>();
    columns.forEach(column -> types.add(column.type()));
    return binder.castOutputs(step, types);
  }

  private Plan combine(Plan anchor, Plan step, boolean distinct) {
    List<Expr.Column> outputs = binder.newColumns(columns);
    if (isRead) {
      return latestOfEachKey(
          new Plan.Recursion(rounds, anchor, step, distinct, isReadWhole, outputs));
    }
    Plan both = new Plan.UnionAll(List.of(anchor, step), outputs);
    return distinct ? Shapes.distinct(binder, both, outputs) : both;
  }

  private Plan latestOfEachKey(Plan rows) {
    if (key.isEmpty()) {
      return rows;
    }
    List<Expr.Column> outputs = binder.newColumns(columns);
    List<Expr> keys = new ArrayList<>();
    List<Expr.Column> keyColumns = new ArrayList<>();
    List<AggregateCall> calls = new ArrayList<>();
    List<Expr.Column> results = new ArrayList<>();
    for (int index = 0; index < outputs.size(); index++) {
      Expr value = rows.outputs().get(index);
      if (key.contains(index)) {
        keys.add(value);
        keyColumns.add(outputs.get(index));
      } else {
        calls.add(Functions.aggregate("last", List.of(value), false, null, List.of()));
        results.add(outputs.get(index));
      }
    }
    return Plans.select(
        new Plan.Aggregate(rows, keys, calls, Shapes.concat(keyColumns, results)), outputs);
  }
}
