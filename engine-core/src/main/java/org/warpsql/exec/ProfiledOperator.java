package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.vector.Batch;

/** An operator that records its rows, and its own time apart from that of its inputs. */
abstract class ProfiledOperator implements Operator {
  private final OperatorProfile profile;
  private double inputMilliseconds;
  private boolean ended;

  /** Given back when the operator ends, which may be long before the query does. */
  final MemoryScope memory;

  /** What the factory gives every operator. */
  record Setup(OperatorProfile profile, MemoryScope memory) {}

  ProfiledOperator(Setup setup) {
    profile = setup.profile();
    memory = setup.memory();
  }

  /** Does the work of {@link #next}. It is not called again once it has returned null. */
  abstract @Nullable Batch step();

  @Override
  public final @Nullable Batch next() {
    if (ended) {
      return null;
    }
    inputMilliseconds = 0;
    double start = Host.get().now();
    Batch batch = step();
    profile.addMilliseconds(Math.max(0, Host.get().now() - start - inputMilliseconds));
    if (batch == null) {
      ended = true;
      memory.close();
    } else {
      profile.addRows(0, batch.rowCount());
    }
    return batch;
  }

  /** Returns an input's next batch. */
  final @Nullable Batch pull(Operator input) {
    double start = Host.get().now();
    Batch batch = input.next();
    inputMilliseconds += Host.get().now() - start;
    if (batch != null) {
      profile.addRows(batch.rowCount(), 0);
    }
    return batch;
  }

  final OperatorProfile profile() {
    return profile;
  }
}
