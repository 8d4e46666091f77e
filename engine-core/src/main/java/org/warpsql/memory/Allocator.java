package org.warpsql.memory;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/**
 * The one account of a database's memory, and the source of every {@link Buffer}.
 *
 * <p>Data that kernels read is allocated here. Large Java arrays stay on the heap and are charged
 * with {@link #reserve}, usually through a {@link MemoryScope}.
 */
public abstract class Allocator {
  /**
   * Buffers start at, and own the bytes up to, a multiple of this, so SIMD may read past the end.
   */
  public static final int ALIGNMENT = 64;

  private static final double MAX_BUFFER_BYTES = Integer.MAX_VALUE - ALIGNMENT;

  private final double limitBytes;
  private double usedBytes;
  private double peakBytes;
  private Reclaimer reclaimer = () -> false;

  /** Gives up cached memory when the limit is near. */
  public interface Reclaimer {
    /** Frees something, or returns false when nothing is left to free. */
    boolean reclaim();
  }

  protected Allocator(double limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** Returns a zeroed buffer of {@code length} elements of 1, 2 or 4 bytes, with one reference. */
  public final Buffer allocate(int width, int length) {
    return allocate(width, length, true);
  }

  /** As {@link #allocate}, but the elements hold anything until they are written. */
  public final Buffer allocateDirty(int width, int length) {
    return allocate(width, length, false);
  }

  private Buffer allocate(int width, int length, boolean zeroed) {
    double bytes = footprint(width, length);
    if (bytes > MAX_BUFFER_BYTES) {
      throw new WarpException(ErrorCode.OUT_OF_MEMORY, "Out of memory: a buffer would pass 2 GiB");
    }
    reserve(bytes);
    try {
      return create(width, length, (int) bytes, zeroed);
    } catch (WarpException failure) {
      unreserve(bytes);
      throw failure;
    }
  }

  /** Charges bytes to the account, or fails with OUT_OF_MEMORY and charges nothing. */
  public final void reserve(double bytes) {
    while (usedBytes + bytes > limitBytes) {
      if (!reclaimer.reclaim()) {
        throw new WarpException(
            ErrorCode.OUT_OF_MEMORY,
            "Out of memory: "
                + (long) bytes
                + " more bytes are needed, and "
                + (long) usedBytes
                + " of the memoryLimit of "
                + (long) limitBytes
                + " are in use");
      }
    }
    usedBytes += bytes;
    peakBytes = Math.max(peakBytes, usedBytes);
  }

  public final void unreserve(double bytes) {
    usedBytes -= bytes;
  }

  public final double usedBytes() {
    return usedBytes;
  }

  public final double peakBytes() {
    return peakBytes;
  }

  public final double limitBytes() {
    return limitBytes;
  }

  /** Adds a cache to ask for memory before failing. */
  public final void addReclaimer(Reclaimer added) {
    Reclaimer earlier = reclaimer;
    reclaimer = () -> earlier.reclaim() || added.reclaim();
  }

  /** Adds a cache to ask before all those that are there. */
  public final void addFirstReclaimer(Reclaimer added) {
    Reclaimer later = reclaimer;
    reclaimer = () -> added.reclaim() || later.reclaim();
  }

  /** Makes a buffer that owns {@code footprint} bytes, which are already charged. */
  protected abstract Buffer create(int width, int length, int footprint, boolean zeroed);

  /** Takes back the bytes of a buffer that has lost its last reference. */
  protected abstract void destroy(Buffer buffer, int footprint);

  final void free(Buffer buffer) {
    double bytes = footprint(buffer.width(), buffer.length());
    destroy(buffer, (int) bytes);
    unreserve(bytes);
  }

  static double footprint(int width, int length) {
    return Math.max(1, Math.ceil((double) width * length / ALIGNMENT)) * ALIGNMENT;
  }
}
