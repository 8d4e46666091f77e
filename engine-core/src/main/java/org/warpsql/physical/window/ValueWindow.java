package org.warpsql.physical.window;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** The window functions that pick the value of one other row. */
final class ValueWindow implements WindowEvaluator {
  private final WindowFunction function;
  private final Runs partitions;
  private final Frames frames;
  private final Vector values;

  /** The offset of lag and lead, or the position of nth_value. */
  private final ExactVector numbers;

  private final @Nullable Vector defaults;
  private final boolean skipsNulls;

  /** When NULLs are skipped: the values before each row, and the row of each value. */
  private int[] valuesBefore = {};

  private int[] rowOfValue = {};

  ValueWindow(WindowCall call, WindowRows rows, MemoryScope memory) {
    function = call.function();
    partitions = rows.partitions();
    frames = new Frames(call, rows);
    List<Expr> arguments = call.arguments();
    values = rows.values(arguments.get(0));
    Expr one = new Expr.Constant(SqlType.BIGINT, BigInteger.ONE);
    numbers = (ExactVector) rows.values(arguments.size() > 1 ? arguments.get(1) : one);
    defaults = arguments.size() > 2 ? rows.values(arguments.get(2)) : null;
    skipsNulls = call.ignoreNulls() && values.mayHaveNulls();
    if (skipsNulls) {
      valuesBefore = memory.allocate(4, rows.count() + 1).ints();
      rowOfValue = memory.allocate(4, rows.count()).ints();
      for (int row = 0; row < rows.count(); row++) {
        rowOfValue[valuesBefore[row]] = row;
        valuesBefore[row + 1] = valuesBefore[row] + (values.isNull(row) ? 0 : 1);
      }
    }
  }

  @Override
  public Vector evaluate(int start, int count) {
    int[] picked = new int[count];
    for (int index = 0; index < count; index++) {
      picked[index] = numbers.isNull(start + index) ? -1 : pick(start + index);
    }
    Vector result = values.gather(picked, 0, count);
    for (int index = 0; defaults != null && index < count; index++) {
      if (picked[index] < 0 && !numbers.isNull(start + index)) {
        result.copy(index, defaults, start + index);
      }
    }
    return result;
  }

  private int pick(int row) {
    double number = numbers.get(row);
    if (function == WindowFunction.LAG || function == WindowFunction.LEAD) {
      double offset = function == WindowFunction.LAG ? -number : number;
      if (offset == 0) {
        return row;
      }
      return offset < 0
          ? nth(partitions.startAround(row), row, -offset, true)
          : nth(row + 1, partitions.endAround(row), offset, false);
    }
    frames.moveTo(row);
    boolean fromEnd = function == WindowFunction.LAST_VALUE;
    for (int step = 0; step < frames.rangeCount() && number >= 1; step++) {
      int range = fromEnd ? frames.rangeCount() - 1 - step : step;
      int found = nth(frames.start(range), frames.end(range), number, fromEnd);
      if (found >= 0) {
        return found;
      }
      number -= before(frames.end(range)) - before(frames.start(range));
    }
    return -1;
  }

  /** Returns the row at a position from 1 among those of a range that count, or -1. */
  private int nth(int start, int end, double position, boolean fromEnd) {
    if (position > before(end) - before(start)) {
      return -1;
    }
    int place = fromEnd ? before(end) - (int) position : before(start) + (int) position - 1;
    return skipsNulls ? rowOfValue[place] : place;
  }

  private int before(int row) {
    return skipsNulls ? valuesBefore[row] : row;
  }
}
