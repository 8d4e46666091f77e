package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Any aggregate over any frames. A frame that only extends the last one adds its new rows to the
 * same state. Any other is aggregated afresh, in time that grows with its size.
 */
final class ReplayedAggregate implements WindowEvaluator {
  private static final int ROWS_PER_STEP = 8 * Batch.SIZE;

  /** What making a state and reading its result cost, in rows. */
  private static final int FRAME_COST = 64;

  private final AggregateCall call;
  private final WindowFeed feed;
  private final Frames frames;
  private final MemoryScope stateMemory;
  private final int[] zeros = new int[Batch.SIZE];
  private AggregateState state;

  /** For each range of the frame, the rows that the state has seen. */
  private final int[] fedStarts;

  private final int[] fedEnds;
  private @Nullable Vector lastResult;
  private @Nullable Vector results;
  private int done;
  private boolean feeding;

  ReplayedAggregate(AggregateCall call, WindowFeed feed, Frames frames, MemoryScope memory) {
    this.call = call;
    this.feed = feed;
    this.frames = frames;
    stateMemory = memory.child();
    state = newState();
    fedStarts = new int[frames.rangeCount()];
    fedEnds = new int[frames.rangeCount()];
  }

  @Override
  public @Nullable Vector evaluate(int start, int count) {
    Vector output = results != null ? results : Vector.allocate(call.type(), count);
    results = output;
    int budget = ROWS_PER_STEP;
    while (done < count) {
      frames.moveTo(start + done);
      if (!feeding && (lastResult == null || !isFed())) {
        if (!extendsFedRows()) {
          restart();
        }
        lastResult = null;
        feeding = true;
      }
      if (lastResult == null) {
        budget -= FRAME_COST + feed(budget);
        if (!isFed() || !state.finish()) {
          return null;
        }
        feeding = false;
        lastResult = state.results(0, 1);
        budget -= (frames.end(0) - frames.start(0)) / FRAME_COST;
      }
      output.copy(done++, lastResult, 0);
      if (budget <= 0 && done < count) {
        return null;
      }
    }
    results = null;
    done = 0;
    return output;
  }

  private boolean isFed() {
    for (int range = 0; range < fedEnds.length; range++) {
      if (fedStarts[range] != frames.start(range) || fedEnds[range] != frames.end(range)) {
        return false;
      }
    }
    return true;
  }

  private boolean extendsFedRows() {
    return fedEnds.length == 1
        && call.order().isEmpty()
        && fedStarts[0] == frames.start(0)
        && fedEnds[0] <= frames.end(0);
  }

  private void restart() {
    stateMemory.close();
    state = newState();
    for (int range = 0; range < fedEnds.length; range++) {
      fedStarts[range] = frames.start(range);
      fedEnds[range] = frames.start(range);
    }
  }

  private AggregateState newState() {
    AggregateState fresh = new AggregateState(call, stateMemory);
    fresh.ensureGroups(1);
    return fresh;
  }

  /** Adds the frame's next rows to the state, and returns how many. */
  private int feed(int budget) {
    int fed = 0;
    for (int range = 0; range < fedEnds.length; range++) {
      while (fedEnds[range] < frames.end(range) && fed < budget) {
        int end = Math.min(frames.end(range), fedEnds[range] + Batch.SIZE);
        state.add(zeros, feed.read(fedEnds[range], end));
        fed += end - fedEnds[range];
        fedEnds[range] = end;
      }
    }
    return fed;
  }
}
