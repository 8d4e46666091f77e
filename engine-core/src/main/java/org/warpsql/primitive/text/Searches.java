package org.warpsql.primitive.text;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * The functions that give a number or a truth value for each text from number 1 on, as flat {@link
 * OrderedCodes}.
 */
public final class Searches {
  private Searches() {}

  /** Counts code points, or bytes. */
  public static Task<Buffer> length(Workspace work, Slices texts, boolean inBytes) {
    Buffer codes = work.longs(texts.count() - 1);
    return texts.run(work, new Length(texts, inBytes, codes)).map(done -> codes);
  }

  /** Finds the place from 1 of a text's first occurrence, or 0. */
  public static Task<Buffer> position(Workspace work, Slices texts, String sought) {
    Buffer codes = work.longs(texts.count() - 1);
    return texts.run(work, new Position(texts, Slices.of(work, sought), codes)).map(done -> codes);
  }

  /**
   * Tests a LIKE pattern without {@code _}, given as the one or more texts between its {@code %}.
   */
  public static Task<Buffer> like(Workspace work, Slices texts, List<String> runs) {
    Slices[] parts = new Slices[runs.size()];
    for (int index = 0; index < parts.length; index++) {
      parts[index] = Slices.of(work, runs.get(index));
    }
    Buffer codes = work.longs(texts.count() - 1);
    return texts.run(work, new Like(texts, parts, parts.length - 1, codes)).map(done -> codes);
  }

  private record Length(Slices texts, boolean inBytes, Buffer codes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int length =
            inBytes
                ? texts.length(text)
                : Slices.codePoints(texts.bytes().bytes(), texts.start(text), texts.end(text));
        Machine.setLong(codes.ints(), text - 1, OrderedCodes.ofWhole(length));
      }
    }
  }

  private record Position(Slices texts, Slices sought, Buffer codes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int hit = sought.findIn(0, bytes, texts.start(text), texts.end(text));
        Machine.setLong(
            codes.ints(),
            text - 1,
            OrderedCodes.ofWhole(
                hit < 0 ? 0 : Slices.codePoints(bytes, texts.start(text), hit) + 1));
      }
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Like(Slices texts, Slices[] runs, int lastRun, Buffer codes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        boolean matches = matches(texts.bytes().bytes(), texts.start(text), texts.end(text));
        Machine.setLong(codes.ints(), text - 1, OrderedCodes.ofWhole(matches ? 1 : 0));
      }
    }

    private boolean matches(byte[] bytes, int start, int end) {
      int at = start + runs[0].length(0);
      if (at > end || !runs[0].occursAt(0, bytes, start)) {
        return false;
      }
      if (lastRun == 0) {
        return at == end;
      }
      int suffix = end - runs[lastRun].length(0);
      for (int run = 1; run < lastRun; run++) {
        at = runs[run].findIn(0, bytes, at, suffix);
        if (at < 0) {
          return false;
        }
        at += runs[run].length(0);
      }
      return at <= suffix && runs[lastRun].occursAt(0, bytes, suffix);
    }
  }
}
