package org.warpsql.physical.preaggregate;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.plan.Plan;

/**
 * The rule that plans a grouping: from a cube if one answers it, and otherwise as a scan.
 *
 * <pre>
 * Aggregate[k](avg(y)) over Filter(x BETWEEN a AND b) over Scan
 *   =&gt; the cells of the whole parts from a to b, merged with Aggregate[k](sum(y), count(y))
 *      over the rows that pass in the two parts which a and b cut
 * </pre>
 *
 * @param memory the statement's
 */
record BrushPlanner(
    ViewCache cache,
    MemoryScope memory,
    Plan.Aggregate aggregate,
    Supplier<PhysicalPlan> scanning) {
  /** A table is scanned in no time unless it has this many times the rows that count as few. */
  private static final int MIN_MULTIPLE_OF_FEW = 32;

  /** Returns null for a grouping of which there is nothing to say. */
  @Nullable PhysicalPlan plan() {
    ViewQuery query = new ViewQuery(aggregate);
    if (query.tableCount() == 0) {
      return null;
    }
    int fewRows = cache.executor().granularity().fewRows();
    if (query.table(query.fact()).rowCount() <= MIN_MULTIPLE_OF_FEW * fewRows) {
      return scan(query, "the table is small", true);
    }
    String refusal = query.refusal();
    if (refusal != null) {
      return scan(query, refusal, false);
    }
    List<View> views = cache.note(query);
    String why = "no recent statement differs from this one only in its bounds";
    for (View view : views) {
      Cube cube = view.cube();
      Move move = cube == null ? null : Move.of(view, cube, query);
      String obstacle = move == null ? view.whyNoCube() : move.refusal();
      if (move != null && obstacle == null) {
        MemoryScope holder = memory.child();
        holder.hold(move.cube());
        return new Preaggregated(move, cache.edges(), holder);
      }
      why = Objects.requireNonNull(obstacle);
    }
    return scan(query, why, false);
  }

  private @Nullable PhysicalPlan scan(ViewQuery query, String why, boolean onlyExplained) {
    return query.bounds().isEmpty() ? null : new Scanned(scanning.get(), why, onlyExplained);
  }
}
