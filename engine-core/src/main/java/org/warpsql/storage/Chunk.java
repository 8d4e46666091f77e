package org.warpsql.storage;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.Shared;

/** One column's codes in one segment. */
public final class Chunk extends Shared {
  /** A plane's length is a multiple of this, padded with zeros, so kernels read whole tiles. */
  public static final int ROW_PADDING = 64;

  private final List<Buffer> planes;
  private final boolean hasNulls;
  private final int minimum;
  private final int maximum;
  private boolean scanned;
  private @Nullable Runs runs;

  /** Takes over one reference to each buffer. */
  public Chunk(List<Buffer> planes, boolean hasNulls, int minimum, int maximum) {
    this.planes = planes;
    this.hasNulls = hasNulls;
    this.minimum = minimum;
    this.maximum = maximum;
  }

  /** Returns the elements in a plane of this many rows. */
  public static int padded(int rows) {
    return (rows + ROW_PADDING - 1) & -ROW_PADDING;
  }

  /** Returns one word of every row's code. Plane 0 is the most significant. */
  public Buffer plane(int index) {
    return planes.get(index);
  }

  /** Returns false only if every row has a value. */
  public boolean hasNulls() {
    return hasNulls;
  }

  /** Returns the least unsigned word in plane 0, counting the zeros of NULL rows. */
  public int minimum() {
    return minimum;
  }

  /** Returns the greatest unsigned word in plane 0. */
  public int maximum() {
    return maximum;
  }

  /** Notes a scan that could have gone run by run, and returns whether there was one before. */
  public boolean noteScan() {
    boolean before = scanned;
    scanned = true;
    return before;
  }

  public boolean knowsRuns() {
    return runs != null;
  }

  /** Returns the runs of a chunk that {@link #knowsRuns}. */
  public Runs runs() {
    return Objects.requireNonNull(runs);
  }

  /** The codes never change, so their runs hold for every snapshot that shares the chunk. */
  public void setRuns(Runs found) {
    runs = found;
  }

  @Override
  protected void free() {
    planes.forEach(Buffer::release);
  }
}
