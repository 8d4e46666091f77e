package org.warpsql.physical.window;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.AggregateCall;
import org.warpsql.physical.group.GroupAggregates;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Any aggregate over any frames, by listing each frame's rows as a group. It takes time in
 * proportion to the frames' sizes, so it serves the aggregates that have no sliding form.
 */
final class FramesAsGroups implements WindowEvaluator {
  /** Frames are added to one grouping until it has this many rows. */
  private static final int ROWS_PER_GROUPING = 1 << 16;

  private final AggregateCall call;
  private final Frames frames;
  private final WindowRows rows;

  /** For each row of the batch, its frame's group. Neighbours with the same frame share one. */
  private final int[] groupOfRow = new int[Batch.SIZE];

  private @Nullable Vector results;
  private @Nullable Task<Integer> running;
  private int done;

  FramesAsGroups(AggregateCall call, Frames frames, WindowRows rows) {
    this.call = call;
    this.frames = frames;
    this.rows = rows;
  }

  @Override
  public @Nullable Vector evaluate(int start, int count) {
    Vector output = results != null ? results : Vector.allocate(call.type(), count);
    results = output;
    Task<Integer> grouping = running != null ? running : group(start, count, output);
    Integer reached = grouping.step();
    running = reached == null ? grouping : null;
    done = reached == null ? done : reached;
    if (done < count) {
      return null;
    }
    results = null;
    done = 0;
    return output;
  }

  /** Computes the results of the next few rows of a batch, and gives how many are then done. */
  private Task<Integer> group(int start, int count, Vector output) {
    List<List<Integer>> groups = new ArrayList<>();
    int size = 0;
    int end = done;
    for (; end < count && size < ROWS_PER_GROUPING; end++) {
      frames.moveTo(start + end);
      List<Integer> edges = new ArrayList<>();
      for (int range = 0; range < frames.rangeCount(); range++) {
        edges.addAll(List.of(frames.start(range), frames.end(range)));
      }
      if (groups.isEmpty() || !edges.equals(groups.get(groups.size() - 1))) {
        groups.add(edges);
        size += frames.size();
      }
      groupOfRow[end] = groups.size() - 1;
    }
    int reached = end;
    ExecutionContext scratch = rows.context().child();
    return aggregate(scratch, groups, size)
        .map(
            values -> {
              for (int row = done; row < reached; row++) {
                output.setBoxed(row, values.getBoxed(groupOfRow[row]));
              }
              scratch.close();
              return reached;
            });
  }

  private Task<Vector> aggregate(ExecutionContext scratch, List<List<Integer>> groups, int size) {
    RowList members = new RowList(scratch.work().words(size), size, false);
    RowList ids = new RowList(scratch.work().words(size), size, false);
    int place = 0;
    for (int group = 0; group < groups.size(); group++) {
      List<Integer> edges = groups.get(group);
      int first = place;
      for (int range = 0; range < edges.size(); range += 2) {
        for (int row = edges.get(range), end = edges.get(range + 1); row < end; row++) {
          members.rows()[place++] = row;
        }
      }
      ids.buffer().fill(first, place, group);
    }
    return new GroupAggregates(
            scratch, rows.relation().at(members), GroupIds.of(ids, groups.size()))
        .compute(call)
        .then(values -> scratch.resolver().vector(values, groups.size()));
  }
}
