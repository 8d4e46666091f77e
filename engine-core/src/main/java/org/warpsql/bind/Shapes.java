package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.type.SqlType;

/** Small plans that several clauses build. */
final class Shapes {
  /** What a SELECT without FROM reads. */
  static final Plan ONE_ROW = new Plan.Values(List.of(List.of()), List.of());

  private Shapes() {}

  static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  static Expr.Constant bigint(double value) {
    return new Expr.Constant(SqlType.BIGINT, Exact.toBig(value));
  }

  static Expr.Constant nullOf(SqlType type) {
    return new Expr.Constant(type, null);
  }

  static Plan join(JoinKind kind, Plan left, Plan right, List<Expr> terms) {
    return new Plan.Join(kind, left, right, Exprs.and(terms), null);
  }

  /** Returns the input with more columns. */
  static Plan extend(Plan input, List<Expr> values, List<Expr.Column> columns) {
    List<Expr.Column> kept = input.outputs();
    return new Plan.Project(input, concat(kept, values), concat(kept, columns));
  }

  /** Returns the distinct values of some columns, as new columns. */
  static Plan distinct(Binder binder, Plan input, List<Expr.Column> columns) {
    return new Plan.Aggregate(
        input, new ArrayList<>(columns), List.of(), binder.newColumns(columns));
  }

  /** Returns the terms that pair the columns off, with NULL equal to NULL. */
  static List<Expr> sameValues(List<? extends Expr> left, List<? extends Expr> right) {
    List<Expr> terms = new ArrayList<>();
    for (int index = 0; index < left.size(); index++) {
      terms.add(new Expr.Compare(CompareOp.NOT_DISTINCT, left.get(index), right.get(index)));
    }
    return terms;
  }

  static Expr.Column lastColumn(Plan plan) {
    return plan.outputs().get(plan.outputs().size() - 1);
  }

  static Plan inOrderOf(Plan input, Expr number) {
    return new Plan.Sort(input, List.of(new SortKey(number, false, false)));
  }

  /** Adds a last column that numbers the rows of each partition from 1. */
  static Plan.Window numbered(
      Binder binder, Plan input, List<? extends Expr> partition, List<SortKey> order) {
    WindowCall call = WindowCall.rowNumber(new ArrayList<>(partition), order);
    Expr.Column number = binder.newColumn("row_number", SqlType.BIGINT);
    return new Plan.Window(input, List.of(call), List.of(number));
  }

  /** Applies an offset and a limit to each partition. The rows of one stay in order. */
  static Plan limitEach(Binder binder, Plan.Limit limit, List<? extends Expr> partition) {
    Plan input = limit.input();
    List<SortKey> order = List.of();
    if (input instanceof Plan.Sort sort) {
      input = sort.input();
      order = sort.keys();
    }
    Plan.Window window = numbered(binder, input, partition, order);
    Expr number = window.results().get(0);
    List<Expr> terms = new ArrayList<>();
    if (limit.offset() > 0) {
      terms.add(new Expr.Compare(CompareOp.GREATER, number, bigint(limit.offset())));
    }
    double last = limit.offset() + limit.count();
    if (last < Exact.LIMIT) {
      terms.add(new Expr.Compare(CompareOp.LESS_OR_EQUAL, number, bigint(last)));
    }
    Plan kept = Plans.filter(window, terms);
    if (limit.count() > 1) {
      kept = inOrderOf(kept, number);
    }
    return Plans.select(kept, input.outputs());
  }

  /** Returns the node with more partition keys in each of its calls. */
  static Plan partitioned(Plan.Window window, List<? extends Expr> keys) {
    List<WindowCall> calls = new ArrayList<>();
    for (WindowCall call : window.calls()) {
      calls.add(
          new WindowCall(
              call.function(),
              call.arguments(),
              call.aggregate(),
              call.ignoreNulls(),
              call.argumentOrder(),
              concat(keys, call.partition()),
              call.order(),
              call.frame()));
    }
    return new Plan.Window(window.input(), calls, window.results());
  }

  /**
   * Returns an aggregate's result where a join may have found no group. The functions that give a
   * value for no rows, such as count, never give NULL for some.
   */
  static Expr orEmpty(Binder binder, AggregateCall call, Expr.Column result) {
    try (MemoryScope memory = binder.memory().child()) {
      AggregateFunction.Accumulator state = call.function().newAccumulator(memory);
      state.ensureGroups(1);
      Object empty = state.results(0, 1).getBoxed(0);
      return empty == null
          ? result
          : new Expr.Coalesce(List.of(result, new Expr.Constant(call.type(), empty)), call.type());
    }
  }
}
