package org.warpsql.compile.pipeline;

/**
 * The sizes at which work changes its form. They never change an answer, and tests make them tiny.
 *
 * @param fewRows below this, an intermediate relation or a dictionary is not worth compiling for
 * @param pieceRows the most rows in a piece that an operator makes from nothing or from pairs
 */
public record Granularity(int fewRows, int pieceRows) {
  private static final int FEW_ROWS = 1024;
  private static final int MIN_PIECE_ROWS = 1 << 13;
  private static final int MAX_PIECE_ROWS = 1 << 22;

  /** Leaves room for a piece's columns, and for the work on it. */
  private static final int BYTES_PER_ROW = 512;

  public static Granularity forMemory(double limitBytes) {
    return new Granularity(
        FEW_ROWS,
        (int) Math.max(MIN_PIECE_ROWS, Math.min(MAX_PIECE_ROWS, limitBytes / BYTES_PER_ROW)));
  }
}
