package org.warpsql.memory;

/** Buffers as ordinary Java arrays, for hosts without WebAssembly memory. Addresses are all 0. */
public class HeapAllocator extends Allocator {
  public HeapAllocator(double limitBytes) {
    super(limitBytes);
  }

  @Override
  protected Buffer create(int width, int length, int footprint, boolean zeroed) {
    return switch (width) {
      case 1 -> new Buffer(this, 0, new byte[length]);
      case 2 -> new Buffer(this, 0, new short[length]);
      default -> new Buffer(this, 0, new int[length]);
    };
  }

  @Override
  protected void destroy(Buffer buffer, int footprint) {
    // The garbage collector takes the array.
  }
}
