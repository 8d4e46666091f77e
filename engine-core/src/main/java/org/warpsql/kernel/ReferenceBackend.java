package org.warpsql.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Extras;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/**
 * Runs kernels by interpretation, written to be plainly right rather than fast. It tests the
 * planner on the JVM, and finishes a query whose GPU failed on a page that forbids WebAssembly.
 */
public final class ReferenceBackend implements KernelBackend {
  private static final int ROWS_PER_STEP = 8192;
  private static final int BYTES_PER_SORTED_ROW = 96;

  /** Takes the passing rows, in table order, and makes a sink's result. */
  interface Collector {
    void add(int segmentPosition, Interpreter passing);

    KernelResult finish();
  }

  @Override
  public Task<KernelResult> start(KernelJob job, QueryContext context, OperatorProfile profile) {
    Extras.require();
    Sink sink = job.kernel().sink();
    if (sink instanceof Sink.Aggregate aggregate) {
      return new Run(job, new ReferenceGroups(aggregate, context.memory()));
    }
    if (sink instanceof Sink.Sort sort) {
      return new Run(job, new SortedRows(sort, job.limit(), context));
    }
    return new Run(job, new Bits(job.segments().size()));
  }

  private static final class Run implements Task<KernelResult> {
    private final KernelJob job;
    private final Collector collector;
    private int position;
    private int nextRow;

    Run(KernelJob job, Collector collector) {
      this.job = job;
      this.collector = collector;
    }

    @Override
    public @Nullable KernelResult step() {
      if (position == job.segments().size()) {
        return collector.finish();
      }
      KernelJob.Segment segment = job.segments().get(position);
      int[] rows = new int[Math.min(ROWS_PER_STEP, segment.rowCount() - nextRow)];
      for (int index = 0; index < rows.length; index++) {
        rows[index] = nextRow++;
      }
      Interpreter all = new Interpreter(job, segment.index(), rows);
      collector.add(position, segment.allPass() ? all : all.where(job.kernel().filter()));
      if (nextRow == segment.rowCount()) {
        position++;
        nextRow = 0;
      }
      return null;
    }
  }

  private static final class Bits implements Collector {
    private final int[] words;

    Bits(int segmentCount) {
      words = new int[segmentCount * (Table.SEGMENT_ROWS / 32)];
    }

    @Override
    public void add(int segmentPosition, Interpreter passing) {
      for (int index = 0; index < passing.rowCount(); index++) {
        int bit =
            segmentPosition * Table.SEGMENT_ROWS + passing.tableRow(index) % Table.SEGMENT_ROWS;
        words[bit >>> 5] |= 1 << bit;
      }
    }

    @Override
    public KernelResult finish() {
      return new KernelResult.Bitmap(words);
    }
  }

  private static final class SortedRows implements Collector {
    private final List<Word> keys;
    private final int limit;
    private final QueryContext context;
    private final List<Tuple> records = new ArrayList<>();

    SortedRows(Sink.Sort sort, int limit, QueryContext context) {
      this.keys = Key.words(sort.keys());
      this.limit = limit;
      this.context = context;
    }

    @Override
    public void add(int segmentPosition, Interpreter passing) {
      context.memory().reserve((double) BYTES_PER_SORTED_ROW * passing.rowCount());
      int[][] planes = Arrays.copyOf(passing.evaluate(keys), keys.size() + 1);
      planes[keys.size()] = new int[passing.rowCount()];
      for (int index = 0; index < passing.rowCount(); index++) {
        planes[keys.size()][index] = passing.tableRow(index);
        records.add(new Tuple(planes, index));
      }
    }

    @Override
    public KernelResult finish() {
      records.sort(Tuple::compareTo);
      int[] rows = Tuple.toPlanes(records, keys.size() + 1).get(keys.size());
      return new KernelResult.Rows(rows, Math.min(limit, rows.length));
    }
  }
}
