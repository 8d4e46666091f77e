package org.warpsql.cpu;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.LoopRunner;
import org.warpsql.runtime.Task;

/** Runs loops as the WebAssembly that the build made of them, on this thread and on any helpers. */
final class WasmLoops implements LoopRunner {
  private static final int FIRST_TASKS_PER_THREAD = 16;

  /** A round grows while it is shorter than this, since each ends with threads waiting. */
  private static final double ROUND_MILLISECONDS = 4;

  private static final int MAX_TASKS_PER_THREAD = 128;

  private final WasmAllocator allocator;
  private final KernelCache modules;
  private final HelperPool pool;

  WasmLoops(WasmAllocator allocator, KernelCache modules, HelperPool pool) {
    this.allocator = allocator;
    this.modules = modules;
    this.pool = pool;
  }

  @Override
  public int threads() {
    return pool.threads();
  }

  @Override
  public Task<Loop> start(Loop loop, int tasks, boolean parallel, Buffer tiles) {
    return new Task<>() {
      private int next;
      private int tasksPerThread = FIRST_TASKS_PER_THREAD;

      @Override
      public @Nullable Loop step() {
        int threads = parallel && tasks > 1 ? pool.threads() : 1;
        int end = Math.min(tasks, next + threads * tasksPerThread);
        double started = end == tasks ? 0 : Host.get().now();
        if (next < end) {
          round(loop, tiles, next, end, threads > 1);
        }
        next = end;
        if (next == tasks) {
          return loop;
        }
        boolean isShort = Host.get().now() - started < ROUND_MILLISECONDS;
        tasksPerThread =
            Math.min(MAX_TASKS_PER_THREAD, isShort ? 2 * tasksPerThread : tasksPerThread);
        return null;
      }
    };
  }

  private void round(Loop loop, Buffer tiles, int first, int end, boolean shared) {
    CompiledKernel module =
        modules.get(loop.getClass(), () -> bytesOf(((Translated) loop).module()));
    Buffer arguments = Arguments.of(loop, tiles, allocator);
    try {
      pool.run(module, arguments.address(), first, end, shared);
    } finally {
      arguments.release();
    }
  }

  private static byte[] bytesOf(String characters) {
    byte[] bytes = new byte[characters.length()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) characters.charAt(index);
    }
    return bytes;
  }
}
