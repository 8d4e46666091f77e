package org.warpsql.primitive.text;

import org.warpsql.common.CodePoints;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Dictionary;

/**
 * Texts as stretches of bytes: text {@code i} spans {@code starts[i]} to {@code ends[i +
 * endShift]}. They are numbered as a dictionary's codes are, so text 0 stands in for NULL, and
 * loops skip it.
 *
 * @param bytesHint about how many bytes the texts have in all, which sizes the tasks
 */
public record Slices(
    Buffer bytes, Buffer starts, Buffer ends, int endShift, int count, int bytesHint)
    implements Struct {
  private static final int BYTES_PER_TASK = 1 << 17;
  private static final int MAX_TEXTS_PER_TASK = 1 << 12;

  static final long LOW_BITS = 0x0101010101010101L;
  static final long HIGH_BITS = 0x8080808080808080L;

  public static Slices of(Dictionary dictionary) {
    return new Slices(
        dictionary.bytes(),
        dictionary.offsets(),
        dictionary.offsets(),
        1,
        dictionary.size() + 1,
        dictionary.bytes().length());
  }

  /** Returns a constant as the one text of a list, number 0. */
  public static Slices of(Workspace work, String text) {
    byte[] utf8 = CodePoints.toUtf8(text);
    Buffer bytes = work.elements(1, utf8.length);
    System.arraycopy(utf8, 0, bytes.bytes(), 0, utf8.length);
    Buffer bounds = work.zeroedWords(2);
    bounds.set(1, utf8.length);
    return new Slices(bytes, bounds, bounds, 1, 1, utf8.length);
  }

  /** Returns room for the bounds of some texts, and of text 0. */
  static Slices blank(Workspace work, Buffer bytes, int textCount, int bytesHint) {
    return new Slices(
        bytes,
        work.words(textCount + 1.0),
        work.words(textCount + 1.0),
        0,
        textCount + 1,
        bytesHint);
  }

  /** Returns room for other stretches of the same bytes. */
  Slices withNewBounds(Workspace work) {
    return blank(work, bytes, count - 1, bytesHint);
  }

  /** Runs a loop whose tasks each take the texts from {@link #first} up to {@link #last}. */
  Task<Loop> run(Workspace work, Loop loop) {
    return work.run(loop, Tiles.count(count, perTask()), true);
  }

  private int perTask() {
    return Math.max(1, Math.min(MAX_TEXTS_PER_TASK, BYTES_PER_TASK / (1 + bytesHint / count)));
  }

  int first(int task) {
    return Math.max(1, task * perTask());
  }

  int last(int task) {
    return Math.min(count, first(task + 1));
  }

  int start(int text) {
    return starts.ints()[text];
  }

  int end(int text) {
    return ends.ints()[text + endShift];
  }

  int length(int text) {
    return end(text) - start(text);
  }

  void setBounds(int text, int start, int end) {
    starts.ints()[text] = start;
    ends.ints()[text] = end;
  }

  /** Returns whether a text stands at a position of some bytes, which have room for it. */
  boolean occursAt(int text, byte[] other, int position) {
    byte[] own = bytes.bytes();
    int end = end(text);
    int shift = position - start(text);
    for (int at = start(text); at < end; at += 8) {
      if (((Machine.loadLong(own, at) ^ Machine.loadLong(other, at + shift)) & firstBytes(end - at))
          != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns where a text first occurs within {@code other[from..end)}, or -1. */
  int findIn(int text, byte[] other, int from, int end) {
    int length = length(text);
    if (length == 0) {
      return from <= end ? from : -1;
    }
    long head = (bytes.bytes()[start(text)] & 0xFF) * LOW_BITS;
    long tail = (bytes.bytes()[end(text) - 1] & 0xFF) * LOW_BITS;
    int lastStart = end - length;
    for (int at = from; at <= lastStart; at += 8) {
      // A zero byte marks a place where the first and the last byte both match.
      long misses =
          (Machine.loadLong(other, at) ^ head) | (Machine.loadLong(other, at + length - 1) ^ tail);
      for (long hits = (misses - LOW_BITS) & ~misses & HIGH_BITS; hits != 0; hits &= hits - 1) {
        int place = at + (Long.numberOfTrailingZeros(hits) >>> 3);
        if (place <= lastStart && occursAt(text, other, place)) {
          return place;
        }
      }
    }
    return -1;
  }

  /** Returns the number of code points in {@code bytes[start..end)}. */
  static int codePoints(byte[] bytes, int start, int end) {
    int count = end - start;
    for (int at = start; at < end; at += 8) {
      long eight = Machine.loadLong(bytes, at) & firstBytes(end - at);
      count -= Long.bitCount(eight & ~(eight << 1) & HIGH_BITS);
    }
    return count;
  }

  /** Returns the position some code points on, or the end. */
  static int advance(byte[] bytes, int start, int end, long codePoints) {
    int at = start;
    for (long left = codePoints; left > 0 && at < end; left--) {
      at += widthOf(bytes[at]);
    }
    return at;
  }

  /** Returns the bytes in the code point that starts with this one. */
  static int widthOf(byte lead) {
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  /** Copies {@code source[start..end)}, and returns the position after the copy. */
  static int copy(byte[] source, int start, int end, byte[] target, int position) {
    int shift = position - start;
    int at = start;
    for (; at + 8 <= end; at += 8) {
      Machine.storeLong(target, at + shift, Machine.loadLong(source, at));
    }
    for (; at < end; at++) {
      target[at + shift] = source[at];
    }
    return end + shift;
  }

  /** Returns the mask of the first bytes of a long: one or more, and at most all. */
  static long firstBytes(int count) {
    return -1L >>> (64 - 8 * Math.min(8, count));
  }
}
