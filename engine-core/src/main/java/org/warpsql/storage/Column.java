package org.warpsql.storage;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * One column of a table snapshot, as codes of its {@link Encoding}. A code of up to 32 bits is one
 * plane of 1, 2 or 4 bytes. A wider code is split into planes of 4 bytes.
 */
public final class Column extends Shared {
  private static final int ROW_MASK = Table.SEGMENT_ROWS - 1;

  private final Field field;
  private final Domain domain;
  private final List<Chunk> chunks;
  private final int rowCount;
  private final int planeCount;
  private final int width;
  private final boolean hasNulls;
  private final Decoder decoder;
  private @Nullable Buffer anchor;
  private double distinctEstimate = -1;
  private int rowsStoodFor;

  /** Takes over one reference to each chunk, and adds one of its own to the dictionary. */
  public Column(Field field, Domain domain, List<Chunk> chunks, int rowCount) {
    this(field, domain, chunks, rowCount, false);
  }

  private Column(Field field, Domain domain, List<Chunk> chunks, int rowCount, boolean nullable) {
    this.field = field;
    this.domain = domain;
    this.chunks = chunks;
    this.rowCount = rowCount;
    planeCount = domain.planeCount();
    width = domain.width();
    decoder = new Decoder(field.type(), domain);
    boolean anyNull = nullable;
    for (Chunk chunk : chunks) {
      anyNull |= chunk.hasNulls();
    }
    hasNulls = anyNull;
    if (domain.encoding() instanceof Encoding.Text text) {
      text.dictionary().retain();
    }
  }

  /** Returns a column that is NULL in every row. All its full segments share one chunk. */
  public static Column ofNulls(MemoryScope memory, Field field, int rowCount) {
    int storedRows = rowCount > ROW_MASK ? Table.SEGMENT_ROWS + (rowCount & ROW_MASK) : rowCount;
    TableBuilder builder = TableBuilder.create(memory, List.of(field));
    builder.append(new Batch(storedRows, Vector.constant(field.type(), null)));
    Column stored = memory.adopt(builder.finish()).columns().get(0);
    List<Chunk> chunks = new ArrayList<>();
    for (int left = rowCount; left > 0; left -= Table.SEGMENT_ROWS) {
      chunks.add(stored.chunk(left > ROW_MASK ? 0 : stored.chunks.size() - 1));
    }
    chunks.forEach(Chunk::retain);
    return new Column(field, stored.domain, chunks, rowCount);
  }

  public Field field() {
    return field;
  }

  public Encoding encoding() {
    return domain.encoding();
  }

  public int planeCount() {
    return planeCount;
  }

  /** Returns the bytes in one element of a plane. */
  public int width() {
    return width;
  }

  public boolean hasNulls() {
    return hasNulls;
  }

  /** Returns the least code of a value, or 1 if the column has no value. */
  public BigInteger minimumCode() {
    return domain.minimumCode();
  }

  /** Returns the greatest code of a value, or 0 if the column has no value. */
  public BigInteger maximumCode() {
    return domain.maximumCode();
  }

  public Chunk chunk(int segment) {
    return chunks.get(segment);
  }

  public int rowCount() {
    return rowCount;
  }

  /** Returns a new column that shares this one's data under another name. */
  public Column renamed(String name) {
    return reinterpreted(new Field(name, field.type()), domain);
  }

  /** Estimates the number of distinct values other than NULL, from a small sample taken once. */
  public double estimateDistinct() {
    if (distinctEstimate < 0) {
      distinctEstimate = DistinctEstimator.estimate(this);
    }
    return distinctEstimate;
  }

  /** Returns the bytes held by the codes and the dictionary. */
  public double sizeInBytes() {
    double bytes = encoding() instanceof Encoding.Text text ? text.dictionary().sizeInBytes() : 0;
    for (Chunk chunk : chunks) {

      bytes += planeCount * chunk.plane(0).footprint();
    }
    return bytes;
  }

  /** Decodes consecutive rows of one segment, numbered in the whole table. */
  public Vector read(int firstRow, int count) {
    if (count == 0) {
      return Vector.allocate(field.type(), 0);
    }
    Chunk chunk = chunks.get(firstRow >>> Table.SEGMENT_BITS);
    int[][] planes = new int[planeCount][];
    for (int plane = 0; plane < planeCount; plane++) {
      planes[plane] = new int[count];
      chunk.plane(plane).read(firstRow & ROW_MASK, count, planes[plane], 0);
    }
    return decoder.decode(planes, count, chunk.hasNulls(), true);
  }

  /**
   * Decodes the rows {@code rows[offset..offset + count)}, which may be in any order. A row of -1
   * gives NULL.
   */
  public Vector gather(int[] rows, int offset, int count) {
    int[][] planes = new int[planeCount][];
    for (int plane = 0; plane < planeCount; plane++) {
      planes[plane] = gatherPlane(plane, rows, offset, count);
    }
    int signs = 0;
    for (int index = 0; index < count; index++) {
      signs |= rows[offset + index];
    }
    return decoder.decode(planes, count, hasNulls || signs < 0, true);
  }

  /**
   * Decodes codes given as one array of words for each plane. Each is 0, or lies between the least
   * and greatest code, though no row need have it. The vector may keep the arrays.
   */
  public Vector decode(int[][] planes, int count) {
    return decoder.decode(planes, count, true, false);
  }

  /** Returns a new column that shares the segments from one up to another. */
  public Column segments(int first, int end) {
    List<Chunk> some = new ArrayList<>(chunks.subList(first, end));
    some.forEach(Chunk::retain);
    int rows = Math.min(rowCount, end << Table.SEGMENT_BITS) - (first << Table.SEGMENT_BITS);
    return new Column(field, domain, some, rows).anchoredTo(this);
  }

  /** Returns a column with no rows that stands for codes of this one which a kernel looks up. */
  public Column withoutRows(boolean nullable) {
    return new Column(field, domain, List.of(), 0, nullable).anchoredTo(this);
  }

  /** Returns a new column that reads the same chunks as values of another type or encoding. */
  public Column reinterpreted(Field newField, Domain newDomain) {
    chunks.forEach(Chunk::retain);
    return new Column(newField, newDomain, chunks, rowCount);
  }

  /**
   * Returns a buffer that is freed when what was derived from this column's domain is of no more
   * use, or null if nothing derived should be kept.
   */
  public @Nullable Buffer anchor() {
    if (encoding() instanceof Encoding.Text text) {
      return text.dictionary().offsets();
    }
    return anchor != null || chunks.isEmpty() ? anchor : chunks.get(0).plane(0);
  }

  /** Lets a short-lived copy of some rows share what is derived from their source. */
  public Column anchoredTo(Column source) {
    anchor = source.anchor();
    return this;
  }

  /** Declares that this copy of a few rows is read in place of its source, query after query. */
  public Column standingFor(Column source) {
    rowsStoodFor = source.rowCount;
    return this;
  }

  /** Returns the rows of the column that this one is {@link #standingFor}, or 0. */
  public int rowsStoodFor() {
    return rowsStoodFor;
  }

  public Domain domain() {
    return domain;
  }

  int[] gatherPlane(int plane, int[] rows, int offset, int count) {
    int[] words = new int[count];
    int index = 0;
    while (index < count) {
      if (rows[offset + index] < 0) {
        index++;
        continue;
      }
      int segment = rows[offset + index] >>> Table.SEGMENT_BITS;
      Buffer buffer = chunks.get(segment).plane(plane);
      int start = index;
      do {
        index++;
      } while (index < count && rows[offset + index] >>> Table.SEGMENT_BITS == segment);
      buffer.gather(rows, offset, ROW_MASK, words, start, index);
    }
    return words;
  }

  @Override
  protected void free() {
    chunks.forEach(Chunk::release);
    if (encoding() instanceof Encoding.Text text) {
      text.dictionary().release();
    }
  }
}
