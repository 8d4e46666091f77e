package org.warpsql.primitive;

import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/** Turns counts into offsets. */
public final class PrefixSums {
  private PrefixSums() {}

  /**
   * Replaces each of the words from 1 to a last one by the sum of those up to it. Returns the
   * total, which is right even where it has passed the range of a word.
   */
  public static Task<Double> addUp(Workspace work, Buffer words, int last) {
    Buffer total = work.zeroedWords(2);
    return work.run(new AddUp(words, last, total), Tiles.tasks(last), false)
        .map(done -> (double) Machine.getLong(total.ints(), 0));
  }

  private record AddUp(Buffer words, int last, Buffer total) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] counts = words.ints();
      long sum = Machine.getLong(total.ints(), 0);
      int end = Tiles.end(task, last);
      for (int index = Tiles.start(task) + 1; index <= end; index++) {
        sum += counts[index];
        counts[index] = (int) sum;
      }
      Machine.setLong(total.ints(), 0, sum);
    }
  }
}
