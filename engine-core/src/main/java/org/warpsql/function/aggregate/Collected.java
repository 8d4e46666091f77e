package org.warpsql.function.aggregate;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Keeps every value that is not NULL, for aggregates that need them all at once. */
final class Collected extends GroupStates {
  private static final int BYTES_PER_GROUP = 17;
  private static final double STEP_MILLISECONDS = 4;

  /** Gives the result, as a vector of one row, from a group that has at least one entry. */
  interface Finisher {
    Task<Vector> start(Vector values, int[] entries);
  }

  private final ValueLists lists;
  private final Finisher finisher;
  private final Vector results;
  private int finishedGroups;
  private @Nullable Task<Vector> finishing;

  Collected(MemoryScope memory, SqlType type, SqlType resultType, Finisher finisher) {
    super(memory, resultType, BYTES_PER_GROUP);
    this.lists = new ValueLists(memory, type);
    this.finisher = finisher;
    results = Vector.allocate(resultType, 0);
  }

  @Override
  void grow(int newCapacity) {
    lists.grow(newCapacity);
    results.resize(newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    finishedGroups = 0;
    for (int row = 0; row < rowCount; row++) {
      if (!arguments[0].isNull(row)) {
        lists.append(groups[row], arguments[0], row);
      }
    }
  }

  @Override
  public boolean finishStep() {
    double deadline = Host.get().now() + STEP_MILLISECONDS;
    while (finishedGroups < lists.groupCapacity() && Host.get().now() < deadline) {
      if (finishing == null) {
        finishing = Tasks.then(lists.collect(finishedGroups), this::start);
      }
      Vector result = finishing.step();
      if (result != null) {
        results.copy(finishedGroups++, result, 0);
        finishing = null;
      }
    }
    return finishedGroups == lists.groupCapacity();
  }

  private Task<Vector> start(int[] entries) {
    return entries.length == 0
        ? Tasks.done(Vector.constant(resultType, null))
        : finisher.start(lists.values(), entries);
  }

  @Override
  void finish(int group, Vector result, int row) {
    while (finishedGroups <= group) {
      finishStep();
    }
    result.copy(row, results, group);
  }
}
