package org.warpsql.primitive.text;

import java.util.List;
import java.util.function.BiFunction;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** The functions that write new texts. Each measures its results first, and then writes them. */
public final class Rewrites {
  private static final double MAX_BYTES = 1 << 30;

  private Rewrites() {}

  /** Returns whether a function gave no texts, because they would not fit one buffer. */
  public static boolean isTooLong(Slices results) {
    return results.count() == 0;
  }

  /** Replaces each occurrence of a text that is not empty. */
  public static Task<Slices> replace(
      Workspace work, Slices texts, String sought, String replacement) {
    Slices from = Slices.of(work, sought);
    Slices to = Slices.of(work, replacement);
    return rewrite(work, texts, (results, writes) -> new Replace(texts, from, to, results, writes));
  }

  /** Joins texts end to end. A list of one text is a constant. */
  public static Task<Slices> concatenate(Workspace work, Slices texts, List<Slices> parts) {
    Slices[] all = parts.toArray(new Slices[0]);
    return rewrite(
        work, texts, (results, writes) -> new Concatenate(texts, all, all.length, results, writes));
  }

  /**
   * Runs a loop that sets the bounds of each result to 0 and its length, and then, with room made,
   * one that writes it.
   */
  static Task<Slices> rewrite(
      Workspace work, Slices texts, BiFunction<Slices, Boolean, Loop> loop) {
    Slices bounds = texts.withNewBounds(work);
    Buffer total = work.zeroedWords(2);
    return texts
        .run(work, loop.apply(bounds, false))
        .then(done -> work.run(new Lay(bounds, total), Tiles.tasks(texts.count()), false))
        .then(
            done -> {
              double size = (double) Machine.getLong(total.ints(), 0);
              if (size > MAX_BYTES) {
                return Tasks.done(new Slices(total, total, total, 0, 0, 0));
              }
              Slices results =
                  new Slices(
                      work.elements(1, size),
                      bounds.starts(),
                      bounds.ends(),
                      0,
                      texts.count(),
                      (int) size);
              return texts.run(work, loop.apply(results, true)).map(written -> results);
            });
  }

  /** Copies a stretch if the loop is writing, and returns the position after it. */
  static int put(Slices source, int start, int end, Slices results, int at, boolean writes) {
    return writes
        ? Slices.copy(source.bytes().bytes(), start, end, results.bytes().bytes(), at)
        : (int) Math.min(Integer.MAX_VALUE, (long) at + end - start);
  }

  /** Lays measured texts end to end. */
  private record Lay(Slices results, Buffer total) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      long at = Machine.getLong(total.ints(), 0);
      for (int text = Math.max(1, Tiles.start(task)), last = Tiles.end(task, results.count());
          text < last;
          text++) {
        int length = results.length(text);
        results.setBounds(text, (int) at, (int) at + length);
        at += length;
      }
      Machine.setLong(total.ints(), 0, at);
    }
  }

  private record Replace(
      Slices texts, Slices sought, Slices replacement, Slices results, boolean writes)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        int at = start;
        int from = texts.start(text);
        int end = texts.end(text);
        for (int hit = sought.findIn(0, bytes, from, end);
            hit >= 0;
            hit = sought.findIn(0, bytes, from, end)) {
          at = put(texts, from, hit, results, at, writes);
          at = put(replacement, 0, replacement.end(0), results, at, writes);
          from = hit + sought.length(0);
        }
        results.setBounds(text, start, put(texts, from, end, results, at, writes));
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Concatenate(
      Slices texts, Slices[] parts, int partCount, Slices results, boolean writes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        int at = start;
        for (int index = 0; index < partCount; index++) {
          Slices part = parts[index];
          int own = part.count() == 1 ? 0 : text;
          at = put(part, part.start(own), part.end(own), results, at, writes);
        }
        results.setBounds(text, start, at);
      }
    }
  }
}
