package org.warpsql.cpu;

import org.warpsql.compile.ir.KernelJob;
import org.warpsql.memory.MemoryScope;

/** A job with what running it needs. */
record Workbench(
    KernelJob job,
    MemoryScope memory,
    WasmAllocator allocator,
    KernelCache kernels,
    HelperPool pool) {
  /** Waking a helper takes about as long as scanning this many segments. */
  private static final int MIN_SEGMENTS_TO_SHARE = 4;

  /** Returns the threads for a run that can use any number. */
  int threads() {
    return job.segments().size() < MIN_SEGMENTS_TO_SHARE ? 1 : pool.threads();
  }
}
