package org.warpsql.physical.preaggregate;

import java.util.List;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Chooses how fine a cube can be, from the cells that a sample of the rows falls into. */
final class CellEstimate {
  static final int SAMPLED_ROWS = 1 << 15;

  /** The level that has 16 parts. With fewer, too many rows lie in those that a bound cuts. */
  static final int COARSEST_USEFUL = Resolution.COARSEST - 2;

  /** Cells take time to build, and finer ones only spare a move a few edge rows. */
  private static final int ROWS_PER_CELL = 48;

  private static final int MAX_CELLS = 1 << 18;

  /** A cube that leaves no edge rows at all is worth this many times the cells. */
  private static final int WORTH_OF_EXACT = 3;

  /** So many cells are built in no time, however few rows they stand for. */
  private static final int FEW_CELLS = 1 << 15;

  /** A guess at the bytes of a cell, with its share of the coarser layers. */
  private static final int BYTES_PER_CELL = 5;

  private static final int BYTES_PER_PARTIAL = 3;
  private static final int MAX_JOINED_PER_ROW = 4;

  private final ExecutionContext context;
  private final View view;
  private final List<Axis> axes;
  private final int rowCount;
  private final int sampled;

  /** A level, and whether the cube is known to fit there. */
  private record Trial(int level, boolean fits) {}

  CellEstimate(ExecutionContext context, View view, List<Axis> axes, int rowCount, int sampled) {
    this.context = context;
    this.view = view;
    this.axes = axes;
    this.rowCount = rowCount;
    this.sampled = sampled;
  }

  /** Takes the view's input for the sample, and its columns that have the slots of the axes. */
  Task<Integer> finestLevel(Plan input, List<Expr.Column> slots, double allowedBytes) {
    List<Expr> keys = view.latest().aggregate().keys();
    int mostRows = MAX_JOINED_PER_ROW * sampled;
    Plan limited = view.latest().tableCount() == 1 ? input : new Plan.Limit(input, 0, mostRows + 1);
    Plan plan =
        new Plan.Project(
            limited, InnerPlans.joined(slots, keys), InnerPlans.joined(slots, view.keyColumns()));
    double cellBytes = BYTES_PER_CELL + BYTES_PER_PARTIAL * view.calls().partials().size();
    double mostCells = allowedBytes / cellBytes;
    return InnerPlans.run(context, plan)
        .then(
            rows -> {
              if (rows.rowCount() > mostRows) {
                throw new Unsuited("its joins multiply the rows");
              }
              return rows.rowCount() == 0 ? Tasks.done(0) : search(rows, slots, mostCells);
            });
  }

  private Task<Integer> search(Relation rows, List<Expr.Column> slots, double mostCells) {
    return distinct(rows, rows.get(view.keyColumns()))
        .then(
            groups -> {
              CubeAssembler.checkGroups(groups);
              return Tasks.repeat(
                  new Trial(0, false),
                  trial -> !trial.fits(),
                  trial ->
                      cellsAt(rows, slots, trial.level())
                          .map(
                              cells ->
                                  next(
                                      trial.level(),
                                      cells
                                          / Math.min(mostCells, worthwhileCells(trial.level())))));
            })
        .map(Trial::level);
  }

  private double worthwhileCells(int level) {
    double cells = Math.max(FEW_CELLS, Math.min(MAX_CELLS, rowCount / ROWS_PER_CELL));
    boolean isExact = axes.size() == 1 && axes.get(0).isExactAt(level);
    // The coarsest levels are the last chance of a view with many groups.
    return isExact || level >= COARSEST_USEFUL - 1 ? WORTH_OF_EXACT * cells : cells;
  }

  /** Each level halves the cells for each axis at best, so some need not be tried. */
  private Trial next(int level, double excess) {
    if (excess <= 1) {
      return new Trial(level, true);
    }
    int next = level + (int) Math.ceil(Math.log(excess) / Math.log(2) / axes.size());
    if (level == COARSEST_USEFUL) {
      throw CubeAssembler.tooManyGroups();
    }
    return new Trial(Math.min(next, COARSEST_USEFUL), false);
  }

  private Task<Double> cellsAt(Relation rows, List<Expr.Column> slots, int level) {
    return Tasks.each(
            slots,
            column -> {
              Resolution parts = axes.get(slots.indexOf(column)).resolution(level);
              return InnerPlans.renumber(
                      context, rows.get(column), parts.partCount(), slot -> parts.partOf(slot / 2))
                  .<Attribute>map(Attribute.Stored::new);
            })
        .then(parts -> distinct(rows, InnerPlans.joined(parts, rows.get(view.keyColumns()))));
  }

  /** Estimates the table's distinct tuples from those that the sample has once and twice (Chao). */
  private Task<Double> distinct(Relation rows, List<Attribute> key) {
    return InnerPlans.number(context, key, rows.rowCount())
        .map(
            numbering -> {
              int[] ids = numbering.ids().rows();
              int[] seen = new int[numbering.count()];
              int once = 0;
              int twice = 0;
              for (int row = 0; row < rows.rowCount(); row++) {
                int times = ++seen[ids[row]];
                once += times == 1 ? 1 : times == 2 ? -1 : 0;
                twice += times == 2 ? 1 : times == 3 ? -1 : 0;
              }
              double mostForEach = (double) rowCount / sampled - 1;
              return seen.length + once * Math.min(mostForEach, once / (2.0 * twice + 1));
            });
  }
}
