package org.warpsql.primitive.text;

import org.warpsql.common.Host;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.PrefixSums;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;

/** Finds and reads the items inside packed nested values, which {@link Packing} describes. */
public final class Items {
  /** A whole number of this many digits fits a long. */
  private static final int LONG_DIGITS = 9;

  private Items() {}

  /**
   * The items of some texts.
   *
   * @param starts the text with code {@code c} has the items after number {@code starts[c - 1]}, up
   *     to number {@code starts[c]}
   */
  public record Split(Buffer starts, Slices items) {}

  public static Task<Split> split(Workspace work, Slices texts) {
    Buffer starts = work.zeroedWords(texts.count());
    return texts
        .run(work, new CountItems(texts, starts, 0))
        .then(counted -> PrefixSums.addUp(work, starts, texts.count() - 1))
        .then(
            total -> {
              Slices items = Slices.blank(work, texts.bytes(), total.intValue(), texts.bytesHint());
              return texts
                  .run(work, new FindItems(texts, starts, items))
                  .map(done -> new Split(starts, items));
            });
  }

  /** Returns each text's number of items, as flat {@link OrderedCodes}. */
  public static Task<Buffer> counts(Workspace work, Slices texts) {
    Buffer counts = work.words(texts.count());
    Buffer codes = work.longs(texts.count() - 1);
    Digit asCodes =
        new Digit(
            CodeReader.ofRows(counts),
            0,
            Integer.MAX_VALUE,
            1,
            OrderedCodes.ofWhole(0) - 1,
            1,
            0,
            0,
            -1);
    return texts
        .run(work, new CountItems(texts, counts, 1))
        .then(done -> Gather.flatten(work, asCodes, texts.count() - 1, codes, Long.BYTES, 0))
        .map(done -> codes);
  }

  /** Keeps the item of each text that has an index, from 0 or from -1. A missing one is empty. */
  public static Task<Slices> at(Workspace work, Slices texts, int index) {
    Slices items = texts.withNewBounds(work);
    return texts.run(work, new FindItem(texts, index, items)).map(done -> items);
  }

  /** Reads items of numbers as flat {@link OrderedCodes}. It sets a word if one is too wide. */
  public static Task<Buffer> numbers(Workspace work, Slices items, Buffer gaveUp) {
    Buffer codes = work.longs(items.count() - 1);
    return items.run(work, new ReadNumbers(items, codes, gaveUp)).map(done -> codes);
  }

  /**
   * Returns what is inside items of texts or of nested values. It sets a word if one has an escape.
   */
  public static Task<Slices> contents(Workspace work, Slices items, Buffer gaveUp) {
    Slices contents = items.withNewBounds(work);
    return items.run(work, new Open(items, contents, gaveUp)).map(done -> contents);
  }

  /** Returns the ids of some items, with -1 for those that are NULL. */
  public static Task<RowList> withoutNulls(Workspace work, Slices items, RowList ids) {
    RowList kept = new RowList(work.words(ids.count()), ids.count(), true);
    return items.run(work, new DropNulls(items, ids.buffer(), kept.buffer())).map(done -> kept);
  }

  /** Decodes one item, by its number. */
  public static String text(Slices items, int item) {
    return isNull(items, item)
        ? Packing.NULL_ITEM
        : Host.get().decodeUtf8(items.bytes().bytes(), items.start(item), items.length(item));
  }

  private static boolean isNull(Slices items, int item) {
    return items.length(item) == 0 || items.bytes().bytes()[items.start(item)] == Packing.NULL;
  }

  private static int count(Slices texts, int text) {
    int count = 0;
    for (int at = texts.start(text);
        at < texts.end(text);
        at = ItemBuffer.end(texts.bytes().bytes(), at)) {
      count++;
    }
    return count;
  }

  private record CountItems(Slices texts, Buffer counts, int shift) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        counts.ints()[text - shift] = count(texts, text);
      }
    }
  }

  private record FindItems(Slices texts, Buffer starts, Slices items) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = texts.start(text);
        for (int item = starts.ints()[text - 1] + 1; item <= starts.ints()[text]; item++) {
          items.setBounds(item, start, ItemBuffer.end(texts.bytes().bytes(), start));
          start = items.end(item);
        }
      }
    }
  }

  private record FindItem(Slices texts, int index, Slices items) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = texts.bytes().bytes();
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = texts.start(text);
        int skipped = index < 0 ? count(texts, text) + index : index;
        for (; skipped > 0 && start < texts.end(text); skipped--) {
          start = ItemBuffer.end(bytes, start);
        }
        items.setBounds(
            text,
            start,
            skipped == 0 && start < texts.end(text) ? ItemBuffer.end(bytes, start) : start);
      }
    }
  }

  private record ReadNumbers(Slices items, Buffer codes, Buffer gaveUp) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int item = items.first(task), last = items.last(task); item < last; item++) {
        Machine.setLong(
            codes.ints(),
            item - 1,
            isNull(items, item) ? 0 : codeOf(items.start(item), items.end(item)));
      }
    }

    private long codeOf(int start, int end) {
      byte[] bytes = items.bytes().bytes();
      int tag = bytes[start];
      int flip = tag < Packing.ZERO ? 0x7F : 0;
      long digits = 0;
      for (int at = start + 1; at < end; at++) {
        digits = digits << 7 | (bytes[at] ^ flip);
      }
      if (end - start > 1 + LONG_DIGITS) {
        gaveUp.ints()[0] = 1;
      }
      if (tag >= Packing.NEGATIVE_REAL) {
        return tag == Packing.NEGATIVE_REAL ? digits : digits | Long.MIN_VALUE;
      }
      return OrderedCodes.ofWhole(flip == 0 ? digits : -digits);
    }
  }

  private record Open(Slices items, Slices contents, Buffer gaveUp) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] bytes = items.bytes().bytes();
      for (int item = items.first(task), last = items.last(task); item < last; item++) {
        int start = items.start(item);
        int end = isNull(items, item) ? start : items.end(item) - 1;
        contents.setBounds(item, Math.min(start + 1, end), end);
        for (int at = start + 1; at < end && bytes[start] == Packing.TEXT; at++) {
          if (bytes[at] == Packing.ESCAPE) {
            gaveUp.ints()[0] = 1;
          }
        }
      }
    }
  }

  private record DropNulls(Slices items, Buffer ids, Buffer kept) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int item = items.first(task), last = items.last(task); item < last; item++) {
        kept.ints()[item - 1] = isNull(items, item) ? -1 : ids.ints()[item - 1];
      }
    }
  }
}
