package org.warpsql.exec;

import java.util.Arrays;
import java.util.List;
import org.warpsql.expr.AggregateCall;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** count(DISTINCT) over moving frames, by how often each value is in the frame. */
final class SlidingDistinctCount extends SlidingFrame {
  private final Vector values;
  private final KeyTable table;
  private final int[] valueOfRow;
  private final int[] occurrences;
  private final double[] counts = new double[Batch.SIZE];
  private int numbered;
  private int distinct;

  SlidingDistinctCount(AggregateCall call, Frames frames, WindowRows rows, MemoryScope memory) {
    super(call, frames, rows);
    values = rows.values(call.arguments().get(0));
    table = new KeyTable(List.of(values.type()), memory);
    valueOfRow = Growth.ints(rows.count(), memory);
    occurrences = Growth.ints(rows.count(), memory);
  }

  @Override
  boolean prepare() {
    int count = Math.min(Batch.SIZE, valueOfRow.length - numbered);
    if (count > 0) {
      int[] numbers = table.add(new Vector[] {values.slice(numbered, count)}, count);
      System.arraycopy(numbers, 0, valueOfRow, numbered, count);
      numbered += count;
    }
    return numbered == valueOfRow.length;
  }

  @Override
  void update(int row, int change) {
    int before = occurrences[valueOfRow[row]];
    occurrences[valueOfRow[row]] = before + change;
    distinct += Integer.signum(before + change) - Integer.signum(before);
  }

  @Override
  void record(int index) {
    counts[index] = distinct;
  }

  @Override
  Vector results(int count) {
    return new ExactVector(SqlType.BIGINT, Arrays.copyOf(counts, count));
  }
}
