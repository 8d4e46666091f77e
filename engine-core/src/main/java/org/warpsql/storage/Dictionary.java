package org.warpsql.storage;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.vector.TextDictionary;

/** The distinct texts of a column, as UTF-8 bytes and offsets. */
public final class Dictionary extends Shared implements TextDictionary {
  /** A dictionary up to this size, in entries and in bytes, keeps the strings that it decodes. */
  private static final int MAX_CACHED_TEXTS = 1 << 16;

  private static final int MAX_CACHED_BYTES = 1 << 22;
  private static final int BYTES_PER_STRING = 48;
  private static final int TEXTS_PER_STEP = 1 << 15;

  private final MemoryScope memory;
  private final Buffer bytes;
  private final Buffer offsets;
  private final int size;
  private final boolean sorted;
  private final String[] strings;
  private @Nullable TextIndex index;
  private @Nullable Buffer codeOfRank;
  private @Nullable Buffer rankOfCode;
  private @Nullable TextSorter sorter;
  private boolean ordered;

  /** Makes room for texts, which the caller writes before anything reads them. */
  public Dictionary(Allocator allocator, int size, int byteCount, boolean sorted) {
    this.size = size;
    this.sorted = sorted;
    memory = new MemoryScope(allocator);
    boolean cached = size <= MAX_CACHED_TEXTS && byteCount <= MAX_CACHED_BYTES;
    try {
      bytes = memory.allocate(1, byteCount);
      offsets = memory.allocate(4, size + 2);
      memory.reserve(cached ? (double) BYTES_PER_STRING * size + byteCount : 0);
    } catch (WarpException failure) {
      memory.close();
      throw failure;
    }
    strings = new String[cached ? size + 1 : 0];
  }

  /** Returns whether codes are in code point order. Nearly unique text is left unsorted. */
  public boolean isSorted() {
    return sorted;
  }

  /** Returns the texts, end to end in order of code. */
  public Buffer bytes() {
    return bytes;
  }

  /** Returns words such that code {@code c} spans bytes {@code offsets[c]..offsets[c + 1]}. */
  public Buffer offsets() {
    return offsets;
  }

  /** Returns the bytes held by the texts and their offsets. */
  public double sizeInBytes() {
    return bytes.footprint() + offsets.footprint();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String text(int code) {
    String text = strings.length == 0 ? null : strings[code];
    if (text == null) {
      int[] starts = offsets.ints();
      text = Host.get().decodeUtf8(bytes.bytes(), starts[code], starts[code + 1] - starts[code]);
      if (strings.length > 0) {
        strings[code] = text;
      }
    }
    return text;
  }

  @Override
  public int textHash(int code) {
    if (strings.length > 0) {
      return text(code).hashCode();
    }
    byte[] texts = bytes.bytes();
    int end = offsets.ints()[code + 1];
    int hash = 0;
    for (int position = offsets.ints()[code]; position < end; position++) {
      if (texts[position] < 0) {
        return text(code).hashCode();
      }
      hash = 31 * hash + texts[position];
    }
    return hash;
  }

  @Override
  public int compare(int code, int otherCode) {
    if (sorted || code == otherCode) {
      return code - otherCode;
    }
    int[] starts = offsets.ints();
    return compareTo(code, bytes.bytes(), starts[otherCode], starts[otherCode + 1]);
  }

  /** Returns the code of a text, or 0 if it is absent. */
  public int find(String text) {
    byte[] encoded = CodePoints.toUtf8(text);
    return find(encoded, 0, encoded.length);
  }

  /** Returns the code of the UTF-8 in {@code text[start..end)}, or 0 if it is absent. */
  public int find(byte[] text, int start, int end) {
    if (sorted) {
      int code = countBelow(text, start, end) + 1;
      return code <= size && compareTo(code, text, start, end) == 0 ? code : 0;
    }
    int hash = TextIndex.hash(text, start, end);
    return completeIndex().find(text, start, end, hash, bytes.bytes(), offsets.ints());
  }

  /** Returns the number of texts below this one. It sorts an unsorted dictionary's codes, once. */
  public int countBelow(String text) {
    byte[] encoded = CodePoints.toUtf8(text);
    return countBelow(encoded, 0, encoded.length);
  }

  /** Returns words that give each code's place in order, from 1, and 0 for code 0. Made once. */
  public Buffer rankOfCode() {
    if (rankOfCode == null) {
      int[] codes = codeOfRank().ints();
      rankOfCode = memory.allocate(4, size + 1);
      int[] ranks = rankOfCode.ints();
      for (int rank = 1; rank <= size; rank++) {
        ranks[codes[rank]] = rank;
      }
    }
    return rankOfCode;
  }

  /** Returns the inverse of {@link #rankOfCode}. */
  public Buffer codeOfRank() {
    while (!ordered) {
      orderStep();
    }
    return Objects.requireNonNull(codeOfRank);
  }

  /**
   * Does one bounded step of the sorting that ranks need, and returns whether it is complete. Call
   * it first to stay open to cancellation, since asking for ranks does all that is left at once.
   */
  public boolean orderStep() {
    if (codeOfRank == null) {
      codeOfRank = memory.allocate(4, size + 1);
      int[] codes = codeOfRank.ints();
      for (int code = 1; code <= size; code++) {
        codes[code] = code;
      }
      ordered = sorted;
    }
    if (!ordered) {
      double workBytes = (double) TextSorter.BYTES_PER_CODE * size;
      if (sorter == null) {
        memory.reserve(workBytes);
        sorter = new TextSorter(bytes.bytes(), offsets.ints(), codeOfRank.ints(), 1);
      }
      ordered = sorter.step();
      if (ordered) {
        sorter = null;
        memory.unreserve(workBytes);
      }
    }
    return ordered;
  }

  int countBelow(byte[] text, int start, int end) {
    int low = 0;
    int high = size;
    while (low < high) {
      int rank = ((low + high) >>> 1) + 1;
      if (compareTo(sorted ? rank : codeOfRank().get(rank), text, start, end) < 0) {
        low = rank;
      } else {
        high = rank - 1;
      }
    }
    return low;
  }

  /** Takes over an index of this dictionary's first texts. */
  void adoptIndex(@Nullable TextIndex adopted) {
    index = adopted;
  }

  /** Hands the index on to the next version. This one makes a new index if it needs one again. */
  @Nullable TextIndex takeIndex() {
    TextIndex taken = index;
    index = null;
    return taken;
  }

  /** Indexes a bounded number of texts more, and returns whether all are indexed. */
  boolean indexStep() {
    if (index == null) {
      index = new TextIndex(memory.allocator());
    }
    int last = Math.min(size, index.size() + TEXTS_PER_STEP);
    index.addUpTo(last, bytes.bytes(), offsets.ints());
    return last == size;
  }

  private TextIndex completeIndex() {
    while (index == null || index.size() < size) {
      indexStep();
    }
    return index;
  }

  private int compareTo(int code, byte[] text, int start, int end) {
    int[] starts = offsets.ints();
    return TextSorter.compare(bytes.bytes(), starts[code], starts[code + 1], text, start, end);
  }

  @Override
  protected void free() {
    if (index != null) {
      index.release();
    }
    memory.close();
  }
}
