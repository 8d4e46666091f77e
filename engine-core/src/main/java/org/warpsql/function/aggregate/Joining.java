package org.warpsql.function.aggregate;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.Concatenating;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Row;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Puts each group's values end to end: the items of a list, or texts with a separator between. */
record Joining(SqlType type, @Nullable String separator)
    implements Aggregate.Factory, Concatenating {
  @Override
  public AggregateFunction.Accumulator create(MemoryScope memory) {
    return new GroupStates(memory, type, FirstValues.BYTES_PER_ITEM) {
      private @Nullable StringBuilder[] joined = {};

      @Override
      void grow(int newCapacity) {
        joined = Arrays.copyOf(joined, newCapacity);
      }

      @Override
      public void add(int[] groups, Vector[] arguments, int rowCount) {
        for (int row = 0; row < rowCount; row++) {
          if (separator == null || !arguments[0].isNull(row)) {
            StringBuilder earlier = joined[groups[row]];
            String part =
                separator == null
                    ? Packing.item(arguments[0], row)
                    : (earlier == null ? "" : separator) + ((TextVector) arguments[0]).get(row);
            memory.reserve(2.0 * Character.BYTES * part.length());
            Row.checkLengthOfOneText((earlier == null ? 0 : earlier.length()) + part.length());
            joined[groups[row]] = (earlier == null ? new StringBuilder() : earlier).append(part);
          }
        }
      }

      @Override
      void finish(int group, Vector result, int row) {
        result.setBoxed(row, Objects.toString(joined[group], null));
      }
    };
  }
}
