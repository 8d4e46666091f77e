package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.TextEntries;
import org.warpsql.io.Utf8;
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

  private final MemoryScope memory;
  private final String name;
  private final List<Block> blocks = new ArrayList<>();
  private DictionaryBuilder spellings;
  private char[] codes = {};
  private int blockRows;
  private int multibyteSpellings;
  private int invalidSpellings;
  private int firstInvalidRow = -1;
  private boolean hasSpellings;
  private @Nullable Inference inference;

  /** Some rows, as codes of their spellings, with 0 for a missing value. */
  static final class Block {
    final DictionaryBuilder spellings;
    final char[] codes;
    final int rows;

    Block(DictionaryBuilder spellings, char[] codes, int rows) {
      this.spellings = spellings;
      this.codes = codes;
      this.rows = rows;
    }

    TextEntries entries(boolean windows1252) {
      return windows1252
          ? TextEntries.ofSingleBytes(SqlType.VARCHAR, spellings.bytes(), spellings.offsets())
          : new TextEntries(SqlType.VARCHAR, spellings.bytes(), spellings.offsets());
    }

    int firstRowWith(int code) {
      int row = 0;
      while (row < rows - 1 && codes[row] != code) {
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

  public SpelledColumn(MemoryScope parent, String name) {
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
    addCode(spellings.intern(bytes, start, end));
  }

  public void addMissing() {
    addCode(0);
  }

  /** Takes back the last row, for a JSON object that repeats a key. */
  public void removeLast() {
    blockRows--;
  }

  /** Notes what kind of value a JSON row has. A column of mixed kinds is text. */
  public void allow(Inference kind) {
    inference = inference == null || inference == kind ? kind : Inference.NONE;
  }

  private void addCode(int code) {
    if (blockRows == codes.length) {
      int capacity = Math.max(64, 2 * codes.length);
      memory.reserve(2.0 * (capacity - codes.length));
      codes = Arrays.copyOf(codes, capacity);
    }
    codes[blockRows++] = (char) code;
  }

  /** Closes the block if it is full. Call it between rows. */
  void closeFullBlock() {
    if (blockRows == BLOCK_ROWS) {
      closeBlock();
      memory.reserve(2.0 * BLOCK_ROWS);
      spellings = new DictionaryBuilder(memory);
      codes = new char[BLOCK_ROWS];
    }
  }

  void closeBlock() {
    spellings.freeze();
    Block block = new Block(spellings, codes, blockRows);
    byte[] bytes = spellings.bytes();
    int[] offsets = spellings.offsets();
    hasSpellings |= bytes.length > 0;
    boolean ascii = Utf8.check(bytes, 0, bytes.length) == Utf8.Validity.ASCII;
    for (int code = 1; !ascii && code <= spellings.size(); code++) {
      Utf8.Validity validity = Utf8.check(bytes, offsets[code], offsets[code + 1]);
      multibyteSpellings += validity == Utf8.Validity.MULTIBYTE ? 1 : 0;
      if (validity == Utf8.Validity.INVALID && invalidSpellings++ == 0) {
        firstInvalidRow = blocks.size() * BLOCK_ROWS + block.firstRowWith(code);
      }
    }
    blocks.add(block);
    blockRows = 0;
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

  int multibyteSpellings() {
    return multibyteSpellings;
  }

  int invalidSpellings() {
    return invalidSpellings;
  }

  int firstInvalidRow() {
    return firstInvalidRow;
  }

  void discard() {
    blocks.clear();
    memory.close();
  }
}
