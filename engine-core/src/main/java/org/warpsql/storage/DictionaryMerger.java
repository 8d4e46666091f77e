package org.warpsql.storage;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;

/**
 * Makes the next version of a column's dictionary, in bounded steps, from the earlier version and
 * the texts of the added rows. If all of those are known, the earlier version is kept.
 */
final class DictionaryMerger {
  /** Text counts as nearly unique from this many entries, if each is in few rows. */
  private static final int NEARLY_UNIQUE_SIZE = 1 << 11;

  private static final int NEARLY_UNIQUE_ROWS_PER_TEXT = 4;
  private static final int TEXTS_PER_STEP = 1 << 13;

  private final MemoryScope memory;
  private final Dictionary earlier;
  private final DictionaryBuilder added;
  private final int rowCount;

  /** The final code for each code of the added texts, and of the earlier ones if any has moved. */
  private final int[] addedCodes;

  private int[] earlierCodes = {};
  private final boolean[] known;

  /** The codes of the added texts that the earlier version lacks, in the order they are written. */
  private int[] novel = {};

  private int lookedUp;
  private int novelCount;
  private double novelBytes;
  private @Nullable TextSorter sorter;
  private @Nullable Dictionary merged;
  private int novelWritten;
  private int earlierWritten;

  DictionaryMerger(MemoryScope memory, Dictionary earlier, DictionaryBuilder added, int rowCount) {
    this.memory = memory;
    this.earlier = earlier;
    this.added = added;
    this.rowCount = rowCount;
    memory.reserve(9.0 * added.size());
    addedCodes = new int[added.size() + 1];
    known = new boolean[added.size() + 1];
    if (earlier.size() == 0) {
      lookedUp = added.size();
      novelCount = added.size();
      novelBytes = added.offsets()[added.size() + 1];
    }
  }

  int[] addedCodes() {
    return addedCodes;
  }

  /** Returns the new code for each earlier one, or no codes if they are all unchanged. */
  int[] earlierCodes() {
    return earlierCodes;
  }

  /** Returns the dictionary, which lives as long as the scope, or null to be called again. */
  @Nullable Dictionary step() {
    if (lookedUp < added.size()) {
      if (earlier.isSorted() || earlier.indexStep()) {
        lookUpSome();
      }
      return null;
    }
    if (novelCount == 0) {
      return earlier;
    }
    if (earlier.size() == 0 && isNearlyUnique()) {
      return copyAdded();
    }
    if (merged == null) {
      merged = allocate();
    }
    if (sorter != null) {
      sorter = sorter.step() ? null : sorter;
      return null;
    }
    if (novelWritten < novelCount) {
      writeSome(merged);
      return null;
    }
    copyEarlier(merged, earlier.size());
    if (!merged.isSorted()) {
      merged.adoptIndex(earlier.takeIndex());
    }
    if (merged.isSorted() && earlierCodes[earlier.size()] == earlier.size()) {
      earlierCodes = new int[0];
    }
    for (int code = 1; earlierCodes.length > 0 && code < addedCodes.length; code++) {
      addedCodes[code] = known[code] ? earlierCodes[addedCodes[code]] : addedCodes[code];
    }
    return merged;
  }

  private void lookUpSome() {
    int[] offsets = added.offsets();
    int last = Math.min(added.size(), lookedUp + TEXTS_PER_STEP);
    for (int code = lookedUp + 1; code <= last; code++) {
      addedCodes[code] = earlier.find(added.bytes(), offsets[code], offsets[code + 1]);
      known[code] = addedCodes[code] != 0;
      if (!known[code]) {
        novelCount++;
        novelBytes += offsets[code + 1] - offsets[code];
      }
    }
    lookedUp = last;
  }

  private boolean isNearlyUnique() {
    int size = earlier.size() + novelCount;
    return size >= NEARLY_UNIQUE_SIZE && size > rowCount / NEARLY_UNIQUE_ROWS_PER_TEXT;
  }

  /** Makes a first dictionary that is not sorted, in which the added texts keep their codes. */
  private Dictionary copyAdded() {
    int size = added.size();
    Dictionary copy =
        memory.adopt(new Dictionary(memory.allocator(), size, (int) novelBytes, false));
    System.arraycopy(added.bytes(), 0, copy.bytes().bytes(), 0, (int) novelBytes);
    System.arraycopy(added.offsets(), 0, copy.offsets().ints(), 0, size + 2);
    copy.adoptIndex(added.takeIndex());
    for (int code = 1; code <= size; code++) {
      addedCodes[code] = code;
    }
    return copy;
  }

  private Dictionary allocate() {
    novel = new int[novelCount];
    int count = 0;
    for (int code = 1; code < addedCodes.length; code++) {
      if (!known[code]) {
        novel[count++] = code;
      }
    }
    int size = earlier.size() + novelCount;
    boolean sorted = earlier.isSorted() && !isNearlyUnique();
    if (sorted) {
      memory.reserve((double) TextSorter.BYTES_PER_CODE * novelCount + 4.0 * earlier.size());
      sorter = new TextSorter(added.bytes(), added.offsets(), novel, 0);
      earlierCodes = new int[earlier.size() + 1];
    }
    double byteCount = earlier.bytes().length() + novelBytes;
    DictionaryBuilder.checkSize(byteCount);
    return memory.adopt(new Dictionary(memory.allocator(), size, (int) byteCount, sorted));
  }

  private void writeSome(Dictionary target) {
    byte[] source = added.bytes();
    byte[] bytes = target.bytes().bytes();
    int[] offsets = target.offsets().ints();
    int last = Math.min(novelCount, novelWritten + TEXTS_PER_STEP);
    while (novelWritten < last) {
      int code = novel[novelWritten];
      int start = added.offsets()[code];
      int end = added.offsets()[code + 1];
      if (earlierWritten < earlier.size()) {
        copyEarlier(
            target, target.isSorted() ? earlier.countBelow(source, start, end) : earlier.size());
      }
      novelWritten++;
      int finalCode = earlierWritten + novelWritten;
      addedCodes[code] = finalCode;
      int position = offsets[finalCode];
      for (int index = start; index < end; index++) {
        bytes[position++] = source[index];
      }
      offsets[finalCode + 1] = position;
    }
  }

  /** Copies the earlier texts that are not yet written, up to a last code. */
  private void copyEarlier(Dictionary target, int lastCode) {
    if (lastCode == earlierWritten) {
      return;
    }
    int[] from = earlier.offsets().ints();
    int[] to = target.offsets().ints();
    int start = from[earlierWritten + 1];
    int shift = to[earlierWritten + novelWritten + 1] - start;
    int length = from[lastCode + 1] - start;
    System.arraycopy(earlier.bytes().bytes(), start, target.bytes().bytes(), start + shift, length);
    for (int code = earlierWritten + 1; code <= lastCode; code++) {
      to[code + novelWritten + 1] = from[code + 1] + shift;
    }
    for (int code = earlierWritten + 1; target.isSorted() && code <= lastCode; code++) {
      earlierCodes[code] = code + novelWritten;
    }
    earlierWritten = lastCode;
  }
}
