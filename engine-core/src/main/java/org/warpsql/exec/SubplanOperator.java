package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** One reader of a subplan. Whichever reader is ahead runs the subplan and keeps its batches. */
final class SubplanOperator extends ProfiledOperator {
  private final Source source;
  private final List<Integer> columns;
  private int position;

  /** What the readers of one subplan share. */
  static final class Source {
    private final Operator operator;
    private final MemoryScope memory;
    private final List<Batch> batches = new ArrayList<>();
    private boolean ended;

    Source(Operator operator, MemoryScope memory) {
      this.operator = operator;
      this.memory = memory;
    }
  }

  SubplanOperator(Setup setup, Source source, List<Integer> columns) {
    super(setup);
    this.source = source;
    this.columns = columns;
  }

  @Override
  @Nullable Batch step() {
    if (position == source.batches.size()) {
      Batch read = source.ended ? null : pull(source.operator);
      source.ended = read == null;
      if (read == null || read.isEmpty()) {
        return read;
      }
      source.memory.reserve(read.sizeInBytes());
      source.batches.add(read);
    }
    Batch batch = source.batches.get(position++);
    Vector[] vectors = new Vector[columns.size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = batch.column(columns.get(index));
    }
    return new Batch(batch.rowCount(), vectors);
  }
}
