package org.warpsql.engine;

import org.warpsql.memory.Buffer;
import org.warpsql.memory.HeapAllocator;

/**
 * Fills dirty and freed buffers with nonsense, so that code which reads either gets wrong answers.
 */
final class PoisoningAllocator extends HeapAllocator {
  private static final int POISON = 0x5A5A5A5A;

  PoisoningAllocator(double limitBytes) {
    super(limitBytes);
  }

  @Override
  protected Buffer create(int width, int length, int footprint, boolean zeroed) {
    Buffer buffer = super.create(width, length, footprint, zeroed);
    buffer.fill(0, zeroed ? 0 : length, POISON);
    return buffer;
  }

  @Override
  protected void destroy(Buffer buffer, int footprint) {
    buffer.fill(0, buffer.length(), POISON);
  }
}
