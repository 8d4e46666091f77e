package org.warpsql.fuse;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.dispatch.Dispatcher;
import org.warpsql.exec.Operator;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.lookup.Declined;
import org.warpsql.lookup.NotReady;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Batch;

/**
 * Runs a scan as a kernel: reads its dimensions, plans it, dispatches it, and decodes the result.
 */
final class FusedOperator implements Operator {
  private final ScanPlanner planner;
  private final Dispatcher dispatcher;
  private final QueryContext context;
  private final OperatorProfile profile;
  private final Function<String, Operator> fallback;
  private @Nullable Program program;
  private @Nullable Task<KernelResult> run;
  private @Nullable Operator output;
  private boolean fellBack;

  /**
   * Makes the operator.
   *
   * @param program null if planning has to wait for dimensions or lookup tables
   * @param fallback gives vectorized operators for the same plan, if planning is then declined
   */
  FusedOperator(
      ScanPlanner planner,
      @Nullable Program program,
      Dispatcher dispatcher,
      QueryContext context,
      Function<String, Operator> fallback) {
    this.planner = planner;
    this.program = program;
    this.dispatcher = dispatcher;
    this.context = context;
    this.fallback = fallback;
    this.profile =
        context
            .profile()
            .addOperator(
                planner.name(), "It is placed once its dimensions and lookup tables are ready.");
    if (program != null) {
      describe(program);
    }
  }

  @Override
  public @Nullable Batch next() {
    if (output != null && fellBack) {
      return output.next();
    }
    try {
      return step();
    } catch (Declined declined) {
      // No row has been passed on yet: only planning and the start of decoding decline.
      String ran = run == null ? "" : profile.reason() + " ";
      profile.place(profile.onGpu(), ran + "It was given up, because " + declined.reason() + ".");
      fellBack = true;
      output = fallback.apply(declined.reason());
      return Batch.EMPTY;
    }
  }

  private @Nullable Batch step() {
    if (program == null && !readDimensions(planner.dimensions())) {
      return Batch.EMPTY;
    }
    double start = Host.get().now();
    if (program == null) {
      program = planOrWait();
    }
    if (program != null && output == null) {
      output = runKernel(program);
    }
    Batch batch = output == null ? Batch.EMPTY : output.next();
    profile.addRows(0, batch == null ? 0 : batch.rowCount());
    profile.addMilliseconds(Host.get().now() - start);
    return batch;
  }

  private @Nullable Program planOrWait() {
    try {
      Program planned = planner.plan(ScanPlanner.STEP_MILLISECONDS);
      describe(planned);
      return planned;
    } catch (NotReady unfinished) {
      return null;
    }
  }

  /** Reads a batch of the first unfinished dimension, or returns true if there is none. */
  private static boolean readDimensions(List<DimensionReader> dimensions) {
    for (DimensionReader dimension : dimensions) {
      if (!dimension.hasEnded()) {
        dimension.step();
        return false;
      }
    }
    return true;
  }

  /** Fills in what EXPLAIN shows. */
  private void describe(Program planned) {
    KernelJob job = planned.job();
    int scanned = job.segments().size();
    profile.setSegments(scanned, planner.table().segmentCount() - scanned);
    if (scanned == 0) {
      profile.place(false, "No segment can match the filter, so nothing is dispatched.");
    } else {
      dispatcher.place(job, context, profile);
      addRemark(planned);
    }
  }

  private @Nullable Operator runKernel(Program planned) {
    if (planned.job().segments().isEmpty()) {
      return planned.output().apply(null);
    }
    if (run == null) {
      run = dispatcher.start(planned.job(), context, profile);
      profile.addRows(planned.job().rowCount(), 0);
    }
    KernelResult result = run.step();
    if (result == null) {
      return null;
    }
    addRemark(planned);
    return planned.output().apply(result);
  }

  private void addRemark(Program planned) {
    if (!planned.remark().isEmpty()) {
      profile.place(profile.onGpu(), profile.reason() + " " + planned.remark());
    }
  }
}
