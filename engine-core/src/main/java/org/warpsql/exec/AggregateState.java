package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** The groups of one aggregate call. It applies DISTINCT and ORDER BY; its user applies FILTER. */
final class AggregateState {
  private final AggregateFunction.Accumulator accumulator;
  private final int argumentCount;

  /** Under DISTINCT, each combination of group and arguments seen so far. */
  private @Nullable KeyTable seen;

  /** Under ORDER BY, the rows that wait to be added: the group, and then the operands. */
  private @Nullable SortBuffer waiting;

  private int[] rows = {};

  AggregateState(AggregateCall call, MemoryScope memory) {
    accumulator = call.function().newAccumulator(memory);
    argumentCount = call.arguments().size();
    List<SqlType> types = Projection.types(operands(call));
    types.add(0, SqlType.INTEGER);
    if (call.distinct()) {
      seen = new KeyTable(types.subList(0, 1 + argumentCount), memory);
    }
    if (!call.order().isEmpty()) {
      int[] keyColumns = new int[call.order().size()];
      for (int index = 0; index < keyColumns.length; index++) {
        keyColumns[index] = 1 + argumentCount + index;
      }
      waiting = new SortBuffer(types, call.order(), keyColumns, memory);
    }
  }

  /** Returns what {@link #add} needs for each row: the arguments, and then the sort keys. */
  static List<Expr> operands(AggregateCall call) {
    List<Expr> operands = new ArrayList<>(call.arguments());
    operands.addAll(RowOrder.expressions(call.order()));
    return operands;
  }

  void ensureGroups(int groupCount) {
    accumulator.ensureGroups(groupCount);
  }

  void add(int[] groups, Batch operands) {
    if (operands.isEmpty()) {
      return;
    }
    if (seen == null && waiting == null) {
      accumulator.add(groups, Batches.columns(operands, 0, argumentCount), operands.rowCount());
      return;
    }
    Batch numbers = new Batch(operands.rowCount(), new IntVector(SqlType.INTEGER, groups));
    Batch grouped = Batches.beside(numbers, operands);
    if (seen != null) {
      int sizeBefore = seen.size();
      seen.add(Batches.columns(grouped, 0, 1 + argumentCount), grouped.rowCount());
      rows = Growth.scratch(rows, grouped.rowCount());
      grouped = Batches.keep(grouped, rows, seen.firstRows(sizeBefore, rows));
    }
    if (waiting != null) {
      waiting.add(grouped);
    } else {
      accumulate(grouped);
    }
  }

  /** Adds some of the rows that waited to be sorted, and returns whether results are ready. */
  boolean finish() {
    Batch sorted = waiting == null ? null : waiting.next(Double.POSITIVE_INFINITY);
    if (sorted != null) {
      accumulate(sorted);
    }
    return sorted == null && accumulator.finishStep();
  }

  Vector results(int firstGroup, int count) {
    return accumulator.results(firstGroup, count);
  }

  private void accumulate(Batch grouped) {
    if (!grouped.isEmpty()) {
      accumulator.add(
          ((IntVector) grouped.column(0)).values(),
          Batches.columns(grouped, 1, 1 + argumentCount),
          grouped.rowCount());
    }
  }
}
