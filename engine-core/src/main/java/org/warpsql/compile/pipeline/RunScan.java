package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.FusedGrouping.Grouping;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.RunLengths;
import org.warpsql.primitive.Subset;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.relation.RunList;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;

/**
 * Reads a table run by run, in place of a kernel that the CPU would run over its rows. It takes the
 * segments that the zone maps left to that kernel, and lets the first row of each run stand for the
 * others.
 */
public final class RunScan {
  private static final String PROFILE_NAME = "Runs";

  // Costs are in the time that a kernel takes to test or add up one code.
  private static final int COST_OF_RUN = 256;
  private static final int COST_OF_GROUPED_ROW = 8;
  private static final int COST_OF_LISTED_ROW = 2;

  /** Setting up the work on runs costs this much for each row that counts as few. */
  private static final int SETUP_COST_PER_FEW_ROW = 8192;

  /** Gathering rows for other work beats a kernel if at most one in this many is left. */
  private static final int ROWS_PER_GATHERED_ROW = 32;

  /** One segment in this many is searched first, which rules out most flat columns cheaply. */
  private static final int SEGMENTS_PER_PROBE = 32;

  private final ExecutionContext context;
  private final Relation table;
  private final KernelJob job;
  private final List<Integer> segments = new ArrayList<>();
  private final Map<Column, Boolean> scannedBefore = new HashMap<>();

  /** The rows that the kernel would have to test, since no zone map vouches for them. */
  private double undecidedRows;

  /** Only for a job that {@link #isWorthTrying}. */
  public RunScan(ExecutionContext context, Relation table, KernelJob job) {
    this.context = context;
    this.table = table;
    this.job = job;
    for (KernelJob.Segment segment : job.segments()) {
      segments.add(segment.index());
      undecidedRows += segment.allPass() ? 0 : segment.rowCount();
    }
  }

  /** Returns whether to look for runs for a job. */
  static boolean isWorthTrying(ExecutionContext context, boolean stored, KernelJob job) {
    double mostCost = (double) job.rowCount() * (job.inputs().size() + COST_OF_GROUPED_ROW);
    return stored && beatsKernel(context, 0, mostCost);
  }

  /**
   * Returns whether a grouping is faster over {@link #runs} than in its kernel.
   *
   * @param reads the terms, and the expressions of the grouping
   */
  public Task<Boolean> paysToGroup(List<Expr> reads, Grouping grouping) {
    double cost =
        undecidedRows + (double) job.rowCount() * Exprs.columns(grouping.expressions()).size();
    double ofKeys = grouping.keys().isEmpty() ? 0 : (double) job.rowCount() * COST_OF_GROUPED_ROW;
    // The selectivity takes a sample, so it is not asked for unless the runs may pay.
    return pays(reads, cost + ofKeys)
        .then(
            may ->
                may
                    ? pays(reads, cost + ofKeys * job.estimates().selectivity())
                    : Tasks.done(false));
  }

  /** Lists the runs within which some expressions, for which they pay, are constant. */
  public RunList runs(List<Expr> exprs) {
    RunList runs = RunList.of(context.work(), columnsOf(exprs), segments);
    context
        .profile(PROFILE_NAME, "Its columns repeat, so the CPU reads one row of each run.")
        .addRows(job.rowCount(), runs.firstRows().count());
    return runs;
  }

  /**
   * Tests the terms that it can once for each run, or does something else where that does not pay.
   *
   * @param aggregates whether the kernel would also aggregate the rows that pass, or only list them
   * @param passed takes the rows that pass, and the terms that are still to be tested on them
   */
  public <T> Task<T> filter(
      List<Expr> terms,
      boolean aggregates,
      BiFunction<Subset, List<Expr>, Task<T>> passed,
      Supplier<Task<T>> otherwise) {
    double cost = undecidedRows * (terms.size() + (aggregates ? 0 : COST_OF_LISTED_ROW));
    List<Expr> byRun = new ArrayList<>();
    List<Expr> byRow = new ArrayList<>();
    return Tasks.each(
            terms,
            term -> {
              // An earlier term may guard one that can fail.
              boolean mayGoFirst = byRow.isEmpty() || !Exprs.canFail(term);
              Task<Boolean> hasRuns = mayGoFirst ? pays(List.of(term), cost) : Tasks.done(false);
              return hasRuns.map(has -> (has ? byRun : byRow).add(term));
            })
        .then(divided -> pays(byRun, cost))
        .then(
            pays -> {
              boolean gathers = aggregates || !byRow.isEmpty();
              int mostRows = job.rowCount() / (gathers ? ROWS_PER_GATHERED_ROW : 1);
              if (!pays || job.estimates().selectivity() * job.rowCount() > mostRows) {
                return otherwise.get();
              }
              return accepted(byRun)
                  .then(
                      runs ->
                          runs.rowCount() > mostRows
                              ? otherwise.get()
                              : runs.rows(context.work(), table.rowCount())
                                  .then(rows -> passed.apply(rows, byRow)));
            });
  }

  private Task<RunList> accepted(List<Expr> terms) {
    RunList runs = runs(terms);
    return Filters.select(context.forOperator(), table.at(runs.firstRows()), Exprs.and(terms))
        .then(places -> runs.at(context.work(), places));
  }

  /** Returns whether the runs of some expressions beat a kernel, and if so has found them all. */
  private Task<Boolean> pays(List<Expr> exprs, double kernelCost) {
    if (!beatsKernel(context, 0, kernelCost) || !maySearch(exprs)) {
      return Tasks.done(false);
    }
    List<Column> columns = columnsOf(exprs);
    List<Integer> probes = new ArrayList<>();
    for (int place = 0; place < segments.size(); place += SEGMENTS_PER_PROBE) {
      probes.add(segments.get(place));
    }
    return search(columns, probes, kernelCost)
        .then(may -> may ? search(columns, segments, kernelCost) : Tasks.done(false));
  }

  /** Finds the runs in some segments, and returns whether so many would beat a kernel. */
  private Task<Boolean> search(List<Column> columns, List<Integer> some, double kernelCost) {
    return Tasks.each(columns, column -> RunLengths.find(context.work(), column, some))
        .map(done -> beatsKernel(context, RunList.countAtMost(columns, some), kernelCost));
  }

  /** A search costs as much as a scan, so a column that is scanned only once is spared it. */
  private boolean maySearch(List<Expr> exprs) {
    Set<Expr.Column> reads = Exprs.columns(exprs);
    boolean may = !reads.isEmpty();
    for (Expr expr : exprs) {
      may &= Exprs.isDeterministic(expr);
    }
    for (Expr.Column read : reads) {
      Column column = storedColumn(table.get(read));
      may &=
          column != null
              && column.planeCount() <= 2
              && scannedBefore.computeIfAbsent(column, this::noteScan);
    }
    return may;
  }

  private boolean noteScan(Column column) {
    boolean before = false;
    for (int segment : segments) {
      before |= column.chunk(segment).noteScan();
    }
    return before;
  }

  /** A kernel has all the threads, where most of the work on runs has one. */
  private static boolean beatsKernel(ExecutionContext context, double runs, double kernelCost) {
    double saved = kernelCost / context.work().threads() - runs * COST_OF_RUN;
    return !context.isFew((int) (saved / SETUP_COST_PER_FEW_ROW));
  }

  /** Returns the stored columns that decide the values of some expressions, each once. */
  private List<Column> columnsOf(List<Expr> exprs) {
    List<Column> columns = new ArrayList<>();
    for (Expr.Column read : Exprs.columns(exprs)) {
      Column column = storedColumn(table.get(read));
      if (column != null && !columns.contains(column)) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** What a join looks up changes only where its key does. */
  private static @Nullable Column storedColumn(Attribute attribute) {
    if (attribute instanceof Attribute.Lookup lookup) {
      return storedColumn(lookup.key());
    }
    return attribute instanceof Attribute.Stored stored ? stored.column() : null;
  }
}
