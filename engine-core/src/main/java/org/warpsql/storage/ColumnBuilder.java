package org.warpsql.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.Layout;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/**
 * Builds one column, from nothing or on top of a snapshot that it leaves unchanged.
 *
 * <p>Rows are packed as they come into pieces, each in its own narrow encoding, so a load never
 * holds much more than the finished column. At the end one encoding is chosen for all pieces, and
 * those that do not have it already are recoded. The chunks of a snapshot are pieces like any
 * other.
 */
public abstract sealed class ColumnBuilder permits NumberColumnBuilder, TextColumnBuilder {
  final Field field;
  final MemoryScope memory;
  final Allocator allocator;

  /** Holds a reference to the chunk of each piece from {@link #nextPiece} on. */
  final List<Piece> pieces = new ArrayList<>();

  private List<Chunk> finished = new ArrayList<>();
  private int[][] planes = {};
  private int nextPiece;
  private int packedRows;
  private @Nullable Domain chosen;

  ColumnBuilder(MemoryScope parent, Field field) {
    this.field = field;
    memory = parent.child();
    allocator = memory.allocator();
    memory.onClose(this::releaseChunks);
  }

  /** Starts an empty column. Closing the scope gives back all but a finished column. */
  public static ColumnBuilder create(MemoryScope memory, Field field) {
    Layout layout = field.type().layout();
    return layout == Layout.TEXT || layout == Layout.INTERVAL
        ? new TextColumnBuilder(memory, field)
        : new NumberColumnBuilder(memory, field);
  }

  /** Starts with the rows of a column. */
  public static ColumnBuilder appendingTo(MemoryScope memory, Column column) {
    ColumnBuilder builder = revising(memory, column);
    while (builder.packedRows < column.rowCount()) {
      builder.keepSegmentOf(column);
    }
    return builder;
  }

  /** Starts empty, ready to {@linkplain #keepSegmentOf keep} some of a column's segments. */
  public static ColumnBuilder revising(MemoryScope memory, Column column) {
    ColumnBuilder builder = create(memory, column.field());
    builder.memory.hold(column);
    if (column.rowCount() > 0) {
      builder.extend(column.domain());
    }
    return builder;
  }

  /** Takes the next segment as it is in the column being revised. Whole segments precede it. */
  public final void keepSegmentOf(Column column) {
    Chunk chunk = column.chunk(packedRows >>> Table.SEGMENT_BITS);
    chunk.retain();
    int rows = Math.min(Table.SEGMENT_ROWS, column.rowCount() - packedRows);
    add(new Piece(chunk, rows, column.domain()));
  }

  public final Field field() {
    return field;
  }

  public final int rowCount() {
    return packedRows + pendingRows();
  }

  /**
   * Appends {@code count} rows, from {@code start}, of a vector of the column's type or of NULL.
   */
  public final void append(Vector vector, int start, int count) {
    Vector source =
        vector.type().kind() == TypeKind.NULL ? Vector.constant(field.type(), null) : vector;
    if (source.type().layout() != field.type().layout()) {
      throw WarpException.internal("Cannot store " + source.type() + " as " + field.type());
    }
    int done = 0;
    while (done < count) {
      int rows = Math.min(count - done, roomInSegment());
      stage(source, start + done, rows);
      done += rows;
      sealIfFull();
    }
  }

  /** Gives back what the builder holds, before its scope closes. */
  public final void discard() {
    memory.close();
  }

  /**
   * Does one bounded step of finishing. No more rows may be appended.
   *
   * @return the column, with a reference for the caller, or null to be called again
   */
  public final @Nullable Column finishStep() {
    if (chosen == null) {
      seal();
      chosen = chooseStep();
      return null;
    }
    while (nextPiece < pieces.size()) {
      Piece piece = pieces.get(nextPiece);
      if (piece.rows() < nextSegmentRows() || !isReady(piece, chosen)) {
        writeSegment(chosen);
        return null;
      }
      finished.add(piece.chunk());
      nextPiece++;
    }
    Column column = new Column(field, chosen, finished, packedRows);
    finished = new ArrayList<>();
    memory.close();
    return column;
  }

  final int roomInSegment() {
    if (rowCount() >= Table.MAX_ROWS) {
      throw new WarpException(ErrorCode.LIMIT, "A table holds at most " + Table.MAX_ROWS + " rows");
    }
    return Table.SEGMENT_ROWS - (rowCount() & (Table.SEGMENT_ROWS - 1));
  }

  final void sealIfFull() {
    if (roomInSegment() == Table.SEGMENT_ROWS) {
      seal();
    }
  }

  /** Packs the pending rows. */
  final void seal() {
    if (pendingRows() > 0) {
      add(packPending());
    }
  }

  final void add(Piece piece) {
    pieces.add(piece);
    packedRows += piece.rows();
  }

  /** Notes the domain of the snapshot that is being appended to. */
  abstract void extend(Domain earlier);

  abstract int pendingRows();

  /** Adds pending rows, which fit in the current segment. */
  abstract void stage(Vector vector, int start, int count);

  /** Packs the pending rows, and leaves none pending. */
  abstract Piece packPending();

  /** Works towards the domain of the whole column. Returns null to be called again. */
  abstract @Nullable Domain chooseStep();

  /** Returns whether the piece's codes mean the same in the chosen domain. */
  abstract boolean keepsCodes(Piece piece, Domain domain);

  /** Writes the piece's codes in the chosen domain into planes. */
  abstract void recode(Piece piece, Domain domain, int[][] planes, int offset);

  private int nextSegmentRows() {
    return Math.min(Table.SEGMENT_ROWS, packedRows - (finished.size() << Table.SEGMENT_BITS));
  }

  /** Returns whether the piece's chunk already has the codes and the shape of the domain. */
  private boolean isReady(Piece piece, Domain domain) {
    return piece.domain().width() == domain.width()
        && piece.domain().planeCount() == domain.planeCount()
        && keepsCodes(piece, domain);
  }

  private void writeSegment(Domain domain) {
    Piece head = isReady(pieces.get(nextPiece), domain) ? pieces.get(nextPiece) : null;
    int rows = nextSegmentRows() - (head == null ? 0 : head.rows());
    if (planes.length == 0 || planes[0].length < rows) {
      planes = new int[domain.planeCount()][rows];
    }
    int end = head == null ? nextPiece : nextPiece + 1;
    int offset = 0;
    while (offset < rows) {
      Piece piece = pieces.get(end++);
      if (piece.domain().isEmpty()) {
        for (int[] plane : planes) {
          Arrays.fill(plane, offset, offset + piece.rows(), 0);
        }
      } else if (isReady(piece, domain)) {
        for (int plane = 0; plane < planes.length; plane++) {
          piece.chunk().plane(plane).read(0, piece.rows(), planes[plane], offset);
        }
      } else {
        recode(piece, domain, planes, offset);
      }
      offset += piece.rows();
    }
    finished.add(ChunkWriter.write(allocator, head, planes, rows, domain.width()));
    while (nextPiece < end) {
      pieces.get(nextPiece++).chunk().release();
    }
  }

  private void releaseChunks() {
    planes = new int[0][];
    finished.forEach(Chunk::release);
    while (nextPiece < pieces.size()) {
      pieces.get(nextPiece++).chunk().release();
    }
  }
}
