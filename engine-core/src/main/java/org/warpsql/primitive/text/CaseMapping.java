package org.warpsql.primitive.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.warpsql.common.CodePoints;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Lower and upper case. ASCII is mapped eight bytes at a time. The other code points that occur are
 * found first, and the caller's function then maps each of them once.
 */
public final class CaseMapping {
  private static final int CODE_POINTS = 0x110000;
  private static final int PAGE_BITS = 8;

  private CaseMapping() {}

  /** Takes the mapping of one code point to one, which for ASCII is the usual one. */
  public static Task<Slices> apply(
      Workspace work, Slices texts, boolean upper, UnaryOperator<String> mapping) {
    Buffer pages = work.zeroedWords(CODE_POINTS >>> PAGE_BITS);
    int firstLetter = upper ? 'a' : 'A';
    return texts
        .run(work, new FindPages(texts, pages))
        .then(done -> tabulate(work, pages, mapping))
        .then(
            table ->
                Rewrites.rewrite(
                    work,
                    texts,
                    (results, writes) ->
                        new Map(texts, firstLetter, pages, table, results, writes)));
  }

  /** Gives each marked page its start in a table of the mapped code points' bytes. */
  private static Task<Buffer> tabulate(
      Workspace work, Buffer pages, UnaryOperator<String> mapping) {
    List<Integer> used = new ArrayList<>();
    for (int page = 0; page < pages.length(); page++) {
      if (pages.get(page) != 0) {
        pages.set(page, used.size() << PAGE_BITS);
        used.add(page);
      }
    }
    Buffer table = work.zeroedWords(used.size() << PAGE_BITS);
    return Tasks.each(
            used,
            page ->
                () -> {
                  for (int low = 0; low < 1 << PAGE_BITS; low++) {
                    byte[] mapped =
                        CodePoints.toUtf8(
                            mapping.apply(
                                new StringBuilder()
                                    .appendCodePoint(page << PAGE_BITS | low)
                                    .toString()));
                    table.set(pages.get(page) + low, (int) Machine.loadLong(mapped, 0));
                  }
                  return page;
                })
        .map(done -> table);
  }

  private static int codePointAt(byte[] bytes, int at) {
    int width = Slices.widthOf(bytes[at]);
    int codePoint = bytes[at] & (0x7F >>> width);
    for (int next = 1; next < width; next++) {
      codePoint = codePoint << 6 | (bytes[at + next] & 0x3F);
    }
    return codePoint;
  }

  private record FindPages(Slices texts, Buffer pages) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int end = texts.end(text);
        for (int at = texts.start(text); at < end; ) {
          if ((Machine.loadLong(bytes, at) & Slices.HIGH_BITS) == 0) {
            at += 8;
          } else {
            if (bytes[at] < 0 && pages.ints()[codePointAt(bytes, at) >>> PAGE_BITS] == 0) {
              pages.ints()[codePointAt(bytes, at) >>> PAGE_BITS] = 1;
            }
            at += Slices.widthOf(bytes[at]);
          }
        }
      }
    }
  }

  private record Map(
      Slices texts, int firstLetter, Buffer pages, Buffer table, Slices results, boolean writes)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      byte[] target = results.bytes().bytes();
      long reachesFirst = (0x80 - firstLetter) * Slices.LOW_BITS;
      long passesLast = (0x80 - firstLetter - 26) * Slices.LOW_BITS;
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        int to = start;
        int end = texts.end(text);
        for (int at = texts.start(text); at < end; ) {
          int size = Math.min(8, end - at);
          long eight = Machine.loadLong(bytes, at) & Slices.firstBytes(size);
          if ((eight & Slices.HIGH_BITS) == 0 || bytes[at] >= 0) {
            size = (eight & Slices.HIGH_BITS) == 0 ? size : 1;
            eight ^= ((eight + reachesFirst) & ~(eight + passesLast) & Slices.HIGH_BITS) >>> 2;
            at += size;
          } else {
            int codePoint = codePointAt(bytes, at);
            eight = table.ints()[pages.ints()[codePoint >>> PAGE_BITS] + (codePoint & 0xFF)];
            at += Slices.widthOf(bytes[at]);
            size = Slices.widthOf((byte) eight);
          }
          if (writes) {
            write(target, to, eight, size);
          }
          to += size;
        }
        results.setBounds(text, start, to);
      }
    }

    private static void write(byte[] target, int at, long eight, int size) {
      if (size == 8) {
        Machine.storeLong(target, at, eight);
        return;
      }
      for (int index = 0; index < size; index++) {
        target[at + index] = (byte) (eight >>> 8 * index);
      }
    }
  }
}
