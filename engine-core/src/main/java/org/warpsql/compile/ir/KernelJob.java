package org.warpsql.compile.ir;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;

/**
 * A kernel with the data for one run. The query keeps every buffer alive until its scope closes.
 *
 * @param inputs the plane for each input slot
 * @param tables the lookup tables. Cached ones come again as the same buffers.
 * @param segments the segments that the filter may match, ascending; at least one
 * @param limit the most rows or groups wanted from an ordered sink, or {@link #NO_LIMIT}
 * @param estimates guesses that may steer a strategy but never an answer
 */
public record KernelJob(
    Kernel kernel,
    List<Plane> inputs,
    List<Buffer> tables,
    List<Integer> parameters,
    List<Segment> segments,
    int limit,
    Estimates estimates) {
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /** One word of each code of a column. */
  public record Plane(Column column, int index) {
    /** Returns a segment's elements, padded with zeros to {@code Chunk.ROW_PADDING}. */
    public Buffer buffer(int segment) {
      return column.chunk(segment).plane(index);
    }
  }

  /** A segment to scan. If {@code allPass}, its statistics imply the filter. */
  public record Segment(int index, int rowCount, boolean allPass) {}

  /** Statistics from a sample of the rows, taken when first asked for. */
  public interface Estimates {
    /** Returns the fraction of the scanned rows that pass the filter. */
    double selectivity();

    /** Returns the number of groups, by Chao1, capped by the rows and the key domains. */
    double groups();
  }

  /** Returns the number of rows to scan. */
  public int rowCount() {
    int rows = 0;
    for (Segment segment : segments) {
      rows += segment.rowCount();
    }
    return rows;
  }

  /** Returns the word given for a parameter. */
  public int value(Word.Parameter parameter) {
    return parameters.get(parameter.index());
  }
}
