package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.TextEntries;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.DictionaryBuilder;
import org.warpsql.type.SqlType;

/**
 * A column as its file spells it, kept until the whole file has shown what type it has.
 *
 * <p>Each block of rows has a dictionary of its own, small enough to stay in the cache. A spelling
 * is parsed once for each block, not once for each row.
 */
public final class SpelledColumn {
  static final int BLOCK_ROWS = 1 << 15;

  /** After this many rows of a block, it is seen whether its spellings repeat. */
  static final int PROBED_ROWS = 1 << 8;

  private static final int SHORT_BYTES = 4;
  private static final int SHORT_SLOT_BITS = 12;

  private final MemoryScope memory;
  private final String name;
  private final List<Block> blocks = new ArrayList<>();
  private final DictionaryBuilder spellings;
  private int[] codes = {};

  /** A cache for long files: a short spelling's bytes as a word, then its code and its length. */
  private int[] shortSpellings = {};

  private int blockRows;
  private final ByteCensus census;
  private boolean hasSpellings;
  private boolean tookRowBack;
  private boolean skipsLookups;
  private boolean hasSkippedLookups;
  private @Nullable Inference inference;
  private @Nullable ValueFormat format;

  /** Some rows, as codes of their spellings, with 0 for a missing value. */
  static final class Block {
    final byte[] bytes;
    final int[] offsets;

    /** In column memory, which the finished columns take over as blocks are discarded. */
    final Buffer codes;

    Block(DictionaryBuilder spellings, Buffer codes) {
      offsets = Arrays.copyOf(spellings.offsets(), spellings.size() + 2);
      bytes = new byte[offsets[offsets.length - 1]];
      System.arraycopy(spellings.bytes(), 0, bytes, 0, bytes.length);
      this.codes = codes;
    }

    TextEntries entries(boolean windows1252) {
      return windows1252
          ? TextEntries.ofSingleBytes(SqlType.VARCHAR, bytes, offsets)
          : new TextEntries(SqlType.VARCHAR, bytes, offsets);
    }

    int firstRowWith(int code) {
      int row = 0;
      while (row < codes.length() - 1 && codes.get(row) != code) {
        row++;
      }
      return row;
    }
  }

  /** Which types a column may be found to have, beside VARCHAR. */
  public enum Inference {
    ANY,
    NUMBERS,
    BOOLEANS,
    ISO_TIMES,
    NONE
  }

  SpelledColumn(MemoryScope parent, String name, ByteCensus census) {
    this.census = census;
    memory = parent.child();
    this.name = name;
    spellings = new DictionaryBuilder(memory);
  }

  public String name() {
    return name;
  }

  public int rowCount() {
    return blocks.size() * BLOCK_ROWS + blockRows;
  }

  public void add(byte[] bytes, int start, int end) {
    boolean isShort =
        start < end && end - start <= SHORT_BYTES && start + SHORT_BYTES <= bytes.length;
    addCode(
        isShort && shortSpellings.length > 0 && !skipsLookups
            ? codeOfShort(bytes, start, end)
            : codeOf(bytes, start, end));
  }

  private int codeOf(byte[] bytes, int start, int end) {
    if (skipsLookups) {
      return spellings.append(bytes, start, end);
    }
    int previous = blockRows > 0 ? codes[blockRows - 1] : 0;
    return spellings.isEntry(previous, bytes, start, end)
        ? previous
        : spellings.intern(bytes, start, end);
  }

  /**
   * Reads a whole word and shifts the excess out, since a loop of varying length is mispredicted.
   */
  private int codeOfShort(byte[] bytes, int start, int end) {
    int word =
        bytes[start] << 24
            | (bytes[start + 1] & 0xFF) << 16
            | (bytes[start + 2] & 0xFF) << 8
            | (bytes[start + 3] & 0xFF);
    int key = word >>> 8 * (SHORT_BYTES - (end - start));
    int[] cache = shortSpellings;
    int slot = (key * 0x61C88647) >>> (32 - SHORT_SLOT_BITS) << 1;
    int tag = end - start + 1;
    if (cache[slot] != key || (cache[slot + 1] & 7) != tag) {
      cache[slot] = key;
      cache[slot + 1] = spellings.intern(bytes, start, end) << 3 | tag;
    }
    return cache[slot + 1] >>> 3;
  }

  public void addMissing() {
    addCode(0);
  }

  /** Takes back the last row, for a JSON object that repeats a key. */
  public void removeLast() {
    blockRows--;
    tookRowBack = true;
  }

  /** Notes what kind of value a JSON row has. A column of mixed kinds is text. */
  public void allow(Inference kind) {
    inference = inference == null || inference == kind ? kind : Inference.NONE;
  }

  /** Settles how the spellings are read, in place of inference. */
  public void setFormat(ValueFormat settled) {
    format = settled;
  }

  @Nullable ValueFormat format() {
    return format;
  }

  public int blockCount() {
    return blocks.size();
  }

  private void addCode(int code) {
    if (blockRows == codes.length) {
      int capacity = Math.max(64, 2 * codes.length);
      memory.reserve(4.0 * (capacity - codes.length));
      codes = Arrays.copyOf(codes, capacity);
    }
    codes[blockRows++] = code;
  }

  /**
   * Stops looking for repeats in this block if it has had none. Text is still looked up, since the
   * first block's spellings then serve as the column's dictionary.
   */
  void probe() {
    int count = spellings.size();
    int[] offsets = spellings.offsets();
    skipsLookups =
        count >= PROBED_ROWS
            && !Ascii.hasLetter(spellings.bytes(), offsets[count], offsets[count + 1]);
    hasSkippedLookups |= skipsLookups;
  }

  /** Closes the block if it is full. Call it between rows. */
  void closeFullBlock() {
    if (blockRows == BLOCK_ROWS) {
      closeBlock();
      if (shortSpellings.length == 0) {
        memory.reserve(8 << SHORT_SLOT_BITS);
        shortSpellings = new int[2 << SHORT_SLOT_BITS];
      }
    }
  }

  void closeBlock() {
    memory.reserve(spellings.offsets()[spellings.size() + 1] + 4.0 * spellings.size());
    // Rows that were taken back leave their spellings, so there may be more spellings than rows.
    int width = spellings.size() < 1 << 8 ? 1 : spellings.size() < 1 << 16 ? 2 : 4;
    Buffer narrowed = memory.allocate(width, blockRows);
    narrowed.write(0, blockRows, codes, 0);
    Block block = new Block(spellings, narrowed);
    hasSpellings |= block.bytes.length > 0;
    if (!spellings.isAscii()) {
      takeCensus(block);
    }
    blocks.add(block);
    blockRows = 0;
    skipsLookups = false;
    spellings.clear();
    Arrays.fill(shortSpellings, 0);
  }

  private void takeCensus(Block block) {
    boolean valid = true;
    for (int code = 1; code <= spellings.size(); code++) {
      if (!census.add(block.bytes, block.offsets[code], block.offsets[code + 1]) && valid) {
        valid = false;
        census.noteInvalid(blocks.size() * BLOCK_ROWS + block.firstRowWith(code));
      }
    }
  }

  /** Returns true only if each block's spellings are distinct, and each is that of some row. */
  boolean hasExactSpellings() {
    return !tookRowBack && !hasSkippedLookups;
  }

  List<Block> blocks() {
    return blocks;
  }

  Inference inference() {
    return inference == null ? Inference.NONE : inference;
  }

  /** Returns whether every closed block is empty in every row. */
  public boolean isBlank() {
    return !hasSpellings;
  }

  void discard() {
    blocks.clear();
    memory.close();
  }
}
