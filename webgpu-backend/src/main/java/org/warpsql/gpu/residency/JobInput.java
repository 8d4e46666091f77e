package org.warpsql.gpu.residency;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.memory.Buffer;

/** The buffers that a job reads, and how its segments are cut into batches that fit the arena. */
public final class JobInput {
  /** Bounds what one step uploads, and what one submission reads. */
  private static final int MAX_BATCH_WORDS = 8 << 20;

  private final KernelJob job;

  public JobInput(KernelJob job) {
    this.job = job;
  }

  /** Returns the lookup tables, and the chunks of the job's segments {@code [from, to)}. */
  public List<Buffer> buffers(int from, int to) {
    List<Buffer> buffers = new ArrayList<>(job.tables());
    for (KernelJob.Segment segment : job.segments().subList(from, to)) {
      job.inputs().forEach(input -> buffers.add(input.buffer(segment.index())));
    }
    return buffers;
  }

  /** Returns the words of the arena that the smallest batch takes. */
  public double leastWords() {
    return wordsOf(buffers(0, 1));
  }

  /** Returns how many segments make a batch: at least one, and no more than fit. */
  public int batchSegments(int arenaWords) {
    double tableWords = wordsOf(job.tables());
    double room = Math.min(MAX_BATCH_WORDS, (arenaWords - tableWords) / 2);
    return (int) Math.max(1, room / Math.max(1, leastWords() - tableWords));
  }

  private static double wordsOf(List<Buffer> buffers) {
    double words = 0;
    for (Buffer buffer : buffers) {
      words += Residency.wordsOf(buffer);
    }
    return words;
  }
}
