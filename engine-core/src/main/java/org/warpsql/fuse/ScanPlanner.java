package org.warpsql.fuse;

import java.util.List;
import java.util.function.Function;
import org.warpsql.lookup.Tabulator;
import org.warpsql.lower.Lowering;
import org.warpsql.storage.Table;

/**
 * Plans one fused scan. Planning is cheap, so when a lookup table is not ready it is simply tried
 * again: the tabulator keeps the work done so far.
 */
record ScanPlanner(
    String name,
    Tabulator tabulator,
    List<DimensionReader> dimensions,
    Function<Lowering, Program> lower) {
  /** How long one step may work on lookup tables. */
  static final double STEP_MILLISECONDS = 5;

  Table table() {
    return tabulator.source().table();
  }

  /** Throws {@code Declined} or {@code NotReady}. Every dimension must have been read. */
  Program plan(double milliseconds) {
    tabulator.startAttempt(milliseconds);
    dimensions.forEach(dimension -> dimension.joinTo(tabulator));
    return lower.apply(new Lowering(tabulator));
  }
}
