package org.warpsql.storage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextDictionary;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Builds a column of text, blobs or intervals, with provisional codes until it finishes. */
public final class TextColumnBuilder extends ColumnBuilder {
  private final DictionaryBuilder texts;
  private int[] pending = {};
  private int pendingRows;
  private @Nullable Domain earlier;
  private @Nullable DictionaryMerger merger;
  private int[] addedCodes = {};
  private int[] earlierCodes = {};

  /** The dictionary of the latest vector, and the provisional codes of its entries so far used. */
  private @Nullable TextDictionary foreign;

  private int[] foreignCodes = {};

  TextColumnBuilder(MemoryScope parent, Field field) {
    super(parent, field);
    texts = new DictionaryBuilder(memory);
  }

  /** Returns the provisional code of valid UTF-8. At least one appended row must have it. */
  public int intern(byte[] text, int start, int end) {
    return texts.intern(text, start, end);
  }

  /**
   * Gives provisional codes to distinct texts of valid UTF-8, before any other has one. Code {@code
   * c}, from 1, spans {@code offsets[c]..offsets[c + 1]}. At least one appended row must have each.
   */
  public void startWith(byte[] distinct, int[] offsets) {
    texts.startWith(distinct, offsets);
  }

  /** Appends rows by their provisional codes, with 0 for NULL. */
  public void appendCodes(int[] codes, int count) {
    int done = 0;
    while (done < count) {
      int rows = Math.min(count - done, roomInSegment());
      makeRoom(rows);
      System.arraycopy(codes, done, pending, pendingRows, rows);
      pendingRows += rows;
      done += rows;
      sealIfFull();
    }
  }

  @Override
  void extend(Domain domain) {
    earlier = domain;
  }

  @Override
  int pendingRows() {
    return pendingRows;
  }

  @Override
  void stage(Vector vector, int start, int count) {
    makeRoom(count);
    for (int row = start; row < start + count; row++) {
      pending[pendingRows++] = vector.isNull(row) ? 0 : codeOf(vector, row);
    }
  }

  private int codeOf(Vector vector, int row) {
    if (vector instanceof IntervalVector intervals) {
      return texts.intern(Decoder.spell(intervals.get(row)));
    }
    TextVector text = (TextVector) vector;
    TextDictionary dictionary = text.dictionary();
    if (dictionary == null) {
      return texts.intern(text.get(row));
    }
    if (dictionary != foreign) {
      memory.reserve(4.0 * (dictionary.size() + 1));
      memory.unreserve(4.0 * foreignCodes.length);
      foreign = dictionary;
      foreignCodes = new int[dictionary.size() + 1];
    }
    int code = text.code(row);
    if (foreignCodes[code] == 0) {
      foreignCodes[code] =
          dictionary instanceof Dictionary stored
              ? texts.intern(
                  stored.bytes().bytes(),
                  stored.offsets().get(code),
                  stored.offsets().get(code + 1))
              : texts.intern(dictionary.text(code));
    }
    return foreignCodes[code];
  }

  private void makeRoom(int rows) {
    if (pendingRows + rows > pending.length) {
      int capacity = Math.max(pendingRows + rows, Math.min(Table.SEGMENT_ROWS, 2 * pending.length));
      memory.reserve(4.0 * (capacity - pending.length));
      pending = Arrays.copyOf(pending, capacity);
    }
  }

  @Override
  Piece packPending() {
    // Every provisional code will change, so the chunk needs no true statistics.
    Domain domain = Domain.counting(texts.size());
    Buffer codes = allocator.allocate(domain.width(), Chunk.padded(pendingRows));
    codes.write(0, pendingRows, pending, 0);
    Piece piece = new Piece(new Chunk(List.of(codes), true, 0, texts.size()), pendingRows, domain);
    pendingRows = 0;
    return piece;
  }

  @Override
  @Nullable Domain chooseStep() {
    if (merger == null) {
      Dictionary first =
          earlier != null && earlier.encoding() instanceof Encoding.Text text
              ? text.dictionary()
              : memory.adopt(new Dictionary(allocator, 0, 0, true));
      merger = new DictionaryMerger(memory, first, texts, rowCount());
    }
    Dictionary dictionary = merger.step();
    if (dictionary == null) {
      return null;
    }
    addedCodes = merger.addedCodes();
    earlierCodes = merger.earlierCodes();
    texts.discard();
    return Domain.of(dictionary);
  }

  @Override
  boolean keepsCodes(Piece piece, Domain domain) {
    return finalCodes(piece).length == 0;
  }

  @Override
  void recode(Piece piece, Domain domain, int[][] planes, int offset) {
    Buffer codes = piece.chunk().plane(0);
    int[] finalCodes = finalCodes(piece);
    if (finalCodes.length > 0) {
      codes.lookUp(finalCodes, piece.rows(), planes[0], offset);
    } else {
      codes.read(0, piece.rows(), planes[0], offset);
    }
  }

  private int[] finalCodes(Piece piece) {
    return piece.domain().encoding() instanceof Encoding.Text ? earlierCodes : addedCodes;
  }
}
