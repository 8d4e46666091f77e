package org.warpsql.primitive.text;

import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** The functions whose result is a part of their argument, and so needs no byte to be copied. */
public final class Cuts {
  /** Stands for the end of any text. */
  public static final long END = Integer.MAX_VALUE;

  private Cuts() {}

  /** A place among a text's code points: from its start, or from its end. */
  public record Place(long offset, boolean fromEnd) implements Struct {}

  /** Keeps the code points from one place up to another. */
  public static Task<Slices> between(Workspace work, Slices texts, Place from, Place to) {
    Slices parts = texts.withNewBounds(work);
    return texts.run(work, new Between(texts, from, to, parts)).map(done -> parts);
  }

  /** Splits at a separator that is not empty, and keeps the part at a place from 1, or from -1. */
  public static Task<Slices> splitPart(Workspace work, Slices texts, String separator, int place) {
    Slices parts = texts.withNewBounds(work);
    return texts
        .run(work, new SplitPart(texts, Slices.of(work, separator), place, parts))
        .map(done -> parts);
  }

  /** Removes some code points from the start, the end or both. */
  public static Task<Slices> trim(
      Workspace work, Slices texts, String removed, boolean atStart, boolean atEnd) {
    Slices parts = texts.withNewBounds(work);
    return texts
        .run(work, new Trim(texts, Slices.of(work, removed), atStart, atEnd, parts))
        .map(done -> parts);
  }

  private record Between(Slices texts, Place from, Place to, Slices parts) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int end = texts.end(text);
        int length = Slices.codePoints(bytes, texts.start(text), end);
        long first = Math.max(0, Math.min(length, from.offset() + (from.fromEnd() ? length : 0)));
        long stop = Math.max(first, Math.min(length, to.offset() + (to.fromEnd() ? length : 0)));
        if (length == texts.length(text)) {
          parts.setBounds(text, texts.start(text) + (int) first, texts.start(text) + (int) stop);
        } else {
          int start = Slices.advance(bytes, texts.start(text), end, first);
          parts.setBounds(text, start, Slices.advance(bytes, start, end, stop - first));
        }
      }
    }
  }

  private record SplitPart(Slices texts, Slices separator, int place, Slices parts)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = texts.start(text);
        int end = texts.end(text);
        int skipped = place < 0 ? countParts(bytes, start, end) + place : place - 1;
        int next = separator.findIn(0, bytes, start, end);
        for (; skipped > 0 && next >= 0; skipped--) {
          start = next + separator.length(0);
          next = separator.findIn(0, bytes, start, end);
        }
        parts.setBounds(text, start, skipped != 0 ? start : next < 0 ? end : next);
      }
    }

    private int countParts(byte[] bytes, int start, int end) {
      int count = 1;
      for (int at = separator.findIn(0, bytes, start, end); at >= 0; count++) {
        at = separator.findIn(0, bytes, at + separator.length(0), end);
      }
      return count;
    }
  }

  private record Trim(Slices texts, Slices removed, boolean atStart, boolean atEnd, Slices parts)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = texts.start(text);
        int end = texts.end(text);
        while (atStart && start < end && isRemoved(bytes, start)) {
          start += Slices.widthOf(bytes[start]);
        }
        while (atEnd && start < end && isRemoved(bytes, startOfLast(bytes, end))) {
          end = startOfLast(bytes, end);
        }
        parts.setBounds(text, start, end);
      }
    }

    private static int startOfLast(byte[] bytes, int end) {
      int at = end - 1;
      while ((bytes[at] & 0xC0) == 0x80) {
        at--;
      }
      return at;
    }

    private boolean isRemoved(byte[] bytes, int at) {
      byte[] set = removed.bytes().bytes();
      long mask = Slices.firstBytes(Slices.widthOf(bytes[at]));
      long wanted = Machine.loadLong(bytes, at) & mask;
      for (int member = 0; member < removed.end(0); member += Slices.widthOf(set[member])) {
        if ((Machine.loadLong(set, member) & mask) == wanted) {
          return true;
        }
      }
      return false;
    }
  }
}
