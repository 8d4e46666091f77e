package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.physical.Operator;
import org.warpsql.physical.OperatorContext;
import org.warpsql.physical.Pieces;
import org.warpsql.physical.order.Ordering;
import org.warpsql.physical.planner.PhysicalPlanner;
import org.warpsql.plan.Plan;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/** Makes and runs the plans with which cubes are built and completed, as any query's are run. */
final class InnerPlans {
  private InnerPlans() {}

  /** Returns a scan of some columns, as a table that a scope owns. */
  static Plan scan(
      MemoryScope memory, List<Column> columns, List<Expr.Column> outputs, int rowCount) {
    columns.forEach(Column::retain);
    List<Integer> positions = new ArrayList<>();
    columns.forEach(column -> positions.add(positions.size()));
    return new Plan.Scan("part", memory.adopt(new Table(columns, rowCount)), positions, outputs);
  }

  static Task<Relation> run(ExecutionContext context, Plan plan) {
    Operator rows = OperatorContext.start(context).drain(PhysicalPlanner.plan(plan));
    return Pieces.all(context, rows, plan.outputs());
  }

  /** Returns the places of some rows in ascending order of some columns, with NULL first. */
  static Task<Subset> order(ExecutionContext context, Relation rows, List<Expr.Column> columns) {
    List<SortKey> keys = new ArrayList<>();
    columns.forEach(column -> keys.add(new SortKey(column, false, true)));
    return keys.isEmpty() || rows.rowCount() == 0
        ? Tasks.done(Subset.all(rows.rowCount()))
        : Ordering.firstRows(context, rows, keys, KernelJob.NO_LIMIT);
  }

  /** Numbers the distinct tuples of some attributes. */
  static Task<Numbering> number(ExecutionContext context, List<Attribute> key, int rowCount) {
    return context
        .keys()
        .forEquality(key)
        .then(digits -> Numbering.of(context.work(), digits, rowCount));
  }

  /**
   * Replaces each of some small whole numbers by a function of it, in {@link Domain#places}.
   *
   * @param count what every result is below
   */
  static Task<Column> renumber(
      ExecutionContext context, Attribute numbers, int count, IntUnaryOperator change) {
    Workspace work = context.work();
    return context
        .resolver()
        .view(numbers)
        .then(
            view -> {
              Column column = view.column();
              Encoding.Linear linear = (Encoding.Linear) column.encoding();
              int base = linear.base().intValue();
              int step = linear.step().intValue();
              Buffer codes = work.zeroedWords(column.maximumCode().intValue() + 1.0);
              for (int code = column.minimumCode().intValue(); code < codes.length(); code++) {
                codes.set(code, change.applyAsInt(base + step * code) + 1);
              }
              Digit changed = Digit.of(view.codes().through(codes), count);
              return Gather.store(
                  work, SqlType.INTEGER, Domain.places(count), changed, view.rowCount());
            });
  }

  static <T> List<T> joined(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
