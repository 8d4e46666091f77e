package org.warpsql.storage;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Builds a column of numbers, booleans or times. */
public final class NumberColumnBuilder extends ColumnBuilder {
  private static final int BYTES_PER_PENDING_ROW = 9;

  /** A vector of this many rows is packed where it lies, with no copy. */
  private static final int DIRECT_ROWS = 8192;

  private final Renumbering renumbering = new Renumbering();
  private Vector pending;
  private int pendingRows;
  private Encoding.@Nullable Linear earlier;

  /** How many pieces are known to hold bits, or -1 while the column may still be linear. */
  private int piecesAsBits = -1;

  NumberColumnBuilder(MemoryScope memory, Field field) {
    super(memory, field);
    pending = Vector.allocate(field.type(), 0);
  }

  /**
   * Appends the values at some indexes of a vector, with -1 for NULL. Each value that is used is
   * encoded once. The indexes are overwritten.
   */
  public void appendIndexed(Vector values, int[] indexes, int count) {
    if (count < DIRECT_ROWS || values.capacity() > count) {
      append(values.gather(indexes, 0, count), 0, count);
      return;
    }
    seal();
    int done = 0;
    while (done < count) {
      int rows = Math.min(count - done, roomInSegment());
      System.arraycopy(indexes, done, indexes, 0, done == 0 ? 0 : rows);
      renumbering.renumber(indexes, rows, values.capacity());
      int distinct = renumbering.count();
      Codes codes = encode(values.gather(renumbering.used(), 0, distinct), distinct);
      int[][] planes = codes.planes;
      for (int plane = 0; plane < planes.length; plane++) {
        int[] target = plane == planes.length - 1 ? indexes : new int[rows];
        planes[plane] = lookUp(planes[plane], indexes, rows, target);
      }
      add(Piece.pack(allocator, codes, rows));
      done += rows;
    }
  }

  private static int[] lookUp(int[] table, int[] indexes, int rows, int[] target) {
    for (int row = 0; row < rows; row++) {
      target[row] = table[indexes[row]];
    }
    return target;
  }

  /** Appends the values at some indexes, with -1 for NULL, to a column in the exact layout. */
  public void appendWide(WideIntegers values, int[] indexes, int count) {
    seal();
    int done = 0;
    while (done < count) {
      int rows = Math.min(count - done, roomInSegment());
      add(Piece.pack(allocator, WidePacker.of(values, indexes, done, rows).pack(), rows));
      done += rows;
    }
  }

  @Override
  void extend(Domain domain) {
    if (domain.encoding() instanceof Encoding.Linear linear && !domain.isEmpty()) {
      earlier = linear;
    }
  }

  @Override
  int pendingRows() {
    return pendingRows;
  }

  @Override
  void stage(Vector vector, int start, int count) {
    if (count >= DIRECT_ROWS) {
      seal();
      boolean inPlace = start == 0 && !vector.isConstant();
      add(pack(inPlace ? vector : copyOf(vector, start, count), count));
      return;
    }
    if (pendingRows + count > pending.capacity()) {
      int capacity = Math.max(pendingRows + count, 2 * pending.capacity());
      memory.reserve((double) BYTES_PER_PENDING_ROW * (capacity - pending.capacity()));
      pending.resize(capacity);
    }
    pending.copyRange(pendingRows, vector, start, count);
    pendingRows += count;
  }

  @Override
  Piece packPending() {
    Piece piece = pack(pending, pendingRows);
    memory.unreserve((double) BYTES_PER_PENDING_ROW * pending.capacity());
    pending = Vector.allocate(field.type(), 0);
    pendingRows = 0;
    return piece;
  }

  private Vector copyOf(Vector vector, int start, int count) {
    Vector copy = Vector.allocate(field.type(), count);
    copy.copyRange(0, vector, start, count);
    return copy;
  }

  private Piece pack(Vector vector, int rows) {
    return Piece.pack(allocator, encode(vector, rows), rows);
  }

  private Codes encode(Vector vector, int rows) {
    if (vector instanceof DoubleVector doubles) {
      Codes scaled = DoublePacker.packScaled(doubles, rows, field.type());
      return scaled != null ? scaled : DoublePacker.packBits(doubles, rows);
    }
    boolean large = vector instanceof ExactVector exact && exact.mayHaveLarge();
    Codes codes = large ? null : WholePacker.pack(wholes(vector, rows), rows, 0, Exact.LIMIT);
    return codes != null ? codes : WidePacker.of((ExactVector) vector, rows).pack();
  }

  /** Returns small integers as doubles, with NaN for NULL. */
  private static double[] wholes(Vector vector, int rows) {
    if (vector instanceof ExactVector exact && !vector.mayHaveNulls()) {
      return exact.values();
    }
    double[] wholes = new double[rows];
    if (vector instanceof IntVector ints) {
      int[] values = ints.values();
      for (int row = 0; row < rows; row++) {
        wholes[row] = values[row];
      }
    } else {
      System.arraycopy(((ExactVector) vector).values(), 0, wholes, 0, rows);
    }
    for (int row = 0; vector.mayHaveNulls() && row < rows; row++) {
      if (vector.isNull(row)) {
        wholes[row] = Double.NaN;
      }
    }
    return wholes;
  }

  @Override
  @Nullable Domain chooseStep() {
    if (piecesAsBits < 0) {
      Domain linear = linearDomain();
      if (linear != null) {
        return linear;
      }
      piecesAsBits = 0;
    }
    while (piecesAsBits < pieces.size()) {
      Piece piece = pieces.get(piecesAsBits++);
      if (piece.domain().encoding() instanceof Encoding.Linear) {
        Decoder decoder = new Decoder(field.type(), piece.domain());
        DoubleVector values =
            (DoubleVector) decoder.decode(piece.unpack(), piece.rows(), true, true);
        Codes bits = DoublePacker.packBits(values, piece.rows());
        pieces.set(piecesAsBits - 1, Piece.pack(allocator, bits, piece.rows()));
        piece.chunk().release();
        return null;
      }
    }
    Domain merged = pieces.get(0).domain();
    for (Piece piece : pieces) {
      merged = DoublePacker.merge(merged, piece.domain());
    }
    return merged;
  }

  /** Returns one linear domain for all pieces, or null for doubles that have to be kept as bits. */
  private @Nullable Domain linearDomain() {
    LinearRange range = null;
    Domain previous = null;
    for (Piece piece : pieces) {
      Domain domain = piece.domain();
      if (domain.encoding() instanceof Encoding.DoubleBits) {
        return null;
      }
      if (!domain.isEmpty() && !domain.equals(previous)) {
        range = range == null ? LinearRange.of(domain) : range.merge(LinearRange.of(domain));
      }
      previous = domain;
    }
    if (range == null) {
      return Domain.counting(0);
    }
    Domain domain = earlier == null ? range.tightest() : range.extending(earlier);
    if (!field.type().isFloatingPoint()) {
      return domain;
    }
    double magnitude = Exact.toDouble(range.maximum().max(range.minimum().negate()));
    boolean fits = magnitude < DoublePacker.scaledLimit(field.type()) && domain.planeCount() == 1;
    return fits ? domain : null;
  }

  @Override
  boolean keepsCodes(Piece piece, Domain domain) {
    return domain.encoding() instanceof Encoding.DoubleBits
        || piece.domain().isEmpty()
        || piece.domain().encoding().equals(domain.encoding());
  }

  @Override
  void recode(Piece piece, Domain domain, int[][] planes, int offset) {
    Encoding.Linear target = (Encoding.Linear) domain.encoding();
    LinearRange range = LinearRange.of(piece.domain()).atScale(target.decimalScale());
    BigInteger factor = range.step().divide(target.step());
    BigInteger addend =
        range.in(target).minimumCode().subtract(factor.multiply(piece.domain().minimumCode()));
    if (planes.length > 1 || piece.domain().planeCount() > 1) {
      Limbs.multiplyAdd(piece.unpack(), piece.rows(), factor, addend, planes, offset);
      return;
    }
    int[] codes = planes[0];
    piece.chunk().plane(0).read(0, piece.rows(), codes, offset);
    multiplyAdd(codes, offset, offset + piece.rows(), factor.intValue(), addend.intValue());
  }

  private static void multiplyAdd(int[] codes, int start, int end, int factor, int addend) {
    for (int row = start; row < end; row++) {
      int code = codes[row];
      codes[row] = (code * factor + addend) & ((code | -code) >> 31);
    }
  }
}
