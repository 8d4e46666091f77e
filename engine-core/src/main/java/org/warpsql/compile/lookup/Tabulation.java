package org.warpsql.compile.lookup;

import java.util.function.Function;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Vector;

/** What evaluating an expression once for each cell of a column gives. */
public sealed interface Tabulation {
  /** A bit for each cell, set where a predicate is true. */
  record Bits(Buffer words) implements Tabulation {}

  /**
   * A code for each cell, the same for equal results, with 0 for NULL.
   *
   * @param values the result that each code from 0 to {@code maximum} stands for
   */
  record Recoding(Buffer codeOfCell, Vector values, int maximum, boolean nullable)
      implements Tabulation {
    /** Returns the recipe for the same table over single codes, given this one over longer runs. */
    Function<MemoryScope, Task<Tabulation>> spreader(Cells.Runs runs, Cells.Runs singles) {
      return memory ->
          () -> {
            Buffer spread = memory.allocate(codeOfCell.width(), singles.count());
            spread.set(0, codeOfCell.get(0));
            for (int run = 1; run < runs.count(); run++) {
              int first = runs.offset() + run * runs.length() - singles.offset();
              int end = Math.min(singles.count(), first + runs.length());
              spread.fill(Math.max(1, first), end, codeOfCell.get(run));
            }
            return new Recoding(spread, values, maximum, nullable);
          };
    }
  }

  /** The codes at which a monotone expression takes a new value. */
  record Edges(Buffer words, int count) implements Tabulation {}

  /** No table can be made, for a reason worth remembering. */
  record Impossible(String reason) implements Tabulation {}
}
