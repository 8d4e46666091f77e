package org.warpsql.exec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Batch;

/** Reads its inputs one after another. */
final class UnionOperator extends ProfiledOperator {
  private final Deque<Operator> inputs;

  UnionOperator(Setup setup, List<Operator> inputs) {
    super(setup);
    this.inputs = new ArrayDeque<>(inputs);
  }

  @Override
  @Nullable Batch step() {
    if (inputs.isEmpty()) {
      return null;
    }
    Batch batch = pull(inputs.getFirst());
    if (batch == null) {
      inputs.removeFirst();
      return Batch.EMPTY;
    }
    return batch;
  }
}
