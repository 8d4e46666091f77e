package org.warpsql.snapshot;

import java.util.Arrays;
import org.warpsql.io.Utf8;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Dictionary;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.TextVector;

/** Reads a large dictionary of text straight into its place, and makes no string. */
final class TextPageReader {
  private static final int TEXTS_PER_TASK = 1 << 12;
  private static final long HIGH_BITS = 0x8080808080808080L;

  // What the loops find, as words.
  private static final int FAULT = 0;
  private static final int BEYOND_ASCII = 1;

  private final Workspace work;
  private final SqlType type;
  private final Dictionary dictionary;
  private final Buffer found;

  /** The file must be known to have room for these sizes. */
  TextPageReader(Workspace work, SqlType type, int size, int byteCount) {
    this.work = work;
    this.type = type;
    dictionary =
        work.memory().adopt(new Dictionary(work.memory().allocator(), size, byteCount, false));
    found = work.zeroedWords(2);
  }

  /** Gives the dictionary, which belongs to the workspace. */
  Task<Dictionary> read(BlockReader in) {
    return Tasks.repeat(
            0, done -> done < dictionary.size(), done -> in.fields().then(page -> add(page, done)))
        .then(done -> work.withScratch(this::checkDistinct));
  }

  /** Gives the number of texts that have been read, with this page's. */
  private Task<Integer> add(FieldReader page, int done) {
    int count = page.count();
    Format.check(
        count > 0 && count <= dictionary.size() - done, "a page has a wrong number of values");
    int lengths = page.skip(4.0 * count);
    int length = page.remaining();
    int start = dictionary.offsets().get(done + 1);
    byte[] texts = dictionary.bytes().bytes();
    Format.check(length <= texts.length - start, "a dictionary is longer than it says");
    Loop split =
        new Split(
            page.block(),
            lengths,
            count,
            dictionary.bytes(),
            dictionary.offsets(),
            done + 1,
            start + length,
            found);
    return work.run(split, 1, false)
        .map(
            ran -> {
              Format.check(found.get(FAULT) == 0, "the lengths of some texts are wrong");
              Format.check(
                  found.get(BEYOND_ASCII) == 0 || Utf8.isValid(texts, start, start + length),
                  "a text is not UTF-8");
              checkValues(done + 1, count);
              return done + count;
            });
  }

  private void checkValues(int firstCode, int count) {
    if (type.kind() != TypeKind.VARCHAR) {
      int[] codes = new int[count];
      Arrays.setAll(codes, index -> firstCode + index);
      SavedValues.parse(new TextVector(SqlType.VARCHAR, dictionary, codes), count, type);
    }
  }

  /** Two codes for one text would give wrong answers, since the engine compares codes. */
  private Task<Dictionary> checkDistinct(Workspace scratch) {
    int size = dictionary.size();
    Format.check(
        dictionary.offsets().get(size + 1) == dictionary.bytes().length(),
        "a dictionary is shorter than it says");
    Buffer slots = scratch.zeroedWords(1.5 * size + 1);
    int seed = (int) (Math.random() * Integer.MAX_VALUE);
    Loop loop =
        new FindRepeats(
            dictionary.bytes(), dictionary.offsets(), size, slots, slots.length(), seed, found);
    return scratch
        .run(loop, Tiles.count(size, TEXTS_PER_TASK), false)
        .map(
            ran -> {
              Format.check(found.get(FAULT) == 0, "a dictionary has a text twice");
              return dictionary;
            });
  }

  /**
   * Copies texts, and turns their lengths into offsets. These must add up to the page's bytes, and
   * split no character.
   */
  private record Split(
      Buffer page,
      int lengths,
      int count,
      Buffer bytes,
      Buffer offsets,
      int firstCode,
      int end,
      Buffer found)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] texts = bytes.bytes();
      int start = offsets.ints()[firstCode];
      found.ints()[BEYOND_ASCII] = Machine.below(0, copy(start) & HIGH_BITS);
      int at = start;
      for (int index = 0; index < count; index++) {
        int length = (int) Machine.loadLong(page.bytes(), lengths + 4 * index);
        if (length < 0 || length > end - at || (length > 0 && (texts[at] & 0xC0) == 0x80)) {
          found.ints()[FAULT] = 1;
          return;
        }
        at += length;
        offsets.ints()[firstCode + index + 1] = at;
      }
      found.ints()[FAULT] = at == end ? 0 : 1;
    }

    /**
     * Returns all the bits that are set in any eight bytes. The host copies shared memory slowly.
     */
    private long copy(int start) {
      byte[] source = page.bytes();
      byte[] texts = bytes.bytes();
      int shift = lengths + 4 * count - start;
      int last = end;
      long bits = 0;
      int at = start;
      for (; at <= last - 8; at += 8) {
        long eight = Machine.loadLong(source, at + shift);
        Machine.storeLong(texts, at, eight);
        bits |= eight;
      }
      for (; at < last; at++) {
        texts[at] = source[at + shift];
        bits |= texts[at];
      }
      return bits;
    }
  }

  /** Puts each code in a hash table, with bits of its hash above it. Its tasks run in order. */
  private record FindRepeats(
      Buffer bytes, Buffer offsets, int size, Buffer slots, int slotCount, int seed, Buffer found)
      implements Loop {
    /** Far more than chance needs, so only texts that were made to collide use it up. */
    private static final int PROBES_PER_TASK = 64 * TEXTS_PER_TASK;

    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] table = slots.ints();
      int[] starts = offsets.ints();
      int codeMask = -1 >>> Integer.numberOfLeadingZeros(size);
      int probes = 0;
      int last = Math.min(size, (task + 1) * TEXTS_PER_TASK);
      for (int code = task * TEXTS_PER_TASK + 1; code <= last; code++) {
        long hash = Checksum.xxh64(bytes.bytes(), starts[code], starts[code + 1], seed);
        int tag = (int) hash & ~codeMask;
        int slot = (int) ((hash >>> 32) * slotCount >>> 32);
        for (; table[slot] != 0; slot = slot + 1 == slotCount ? 0 : slot + 1) {
          probes++;
          if (probes > PROBES_PER_TASK
              || ((table[slot] & ~codeMask) == tag && areEqual(code, table[slot] & codeMask))) {
            found.ints()[FAULT] = 1;
            return;
          }
        }
        table[slot] = tag | code;
      }
    }

    private boolean areEqual(int code, int other) {
      int[] starts = offsets.ints();
      int length = starts[code + 1] - starts[code];
      if (length != starts[other + 1] - starts[other]) {
        return false;
      }
      int same = 0;
      while (same < length
          && bytes.bytes()[starts[code] + same] == bytes.bytes()[starts[other] + same]) {
        same++;
      }
      return same == length;
    }
  }
}
