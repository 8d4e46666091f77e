package org.warpsql.primitive;

import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/** Runs loops. Every runner gives the same result. */
public interface LoopRunner {
  /** Calls the Java methods themselves, a task in each step. */
  LoopRunner JAVA =
      new LoopRunner() {
        @Override
        public int threads() {
          return 1;
        }

        @Override
        public Task<Loop> start(Loop loop, int tasks, boolean parallel, Buffer tiles) {
          return inJava(loop, tasks, tiles);
        }
      };

  /** Returns the most threads that take part. It never rises. */
  int threads();

  /**
   * Returns a task that has done nothing yet, and may be dropped after any step.
   *
   * @param parallel false to run the tasks in order, all as thread 0
   * @param tiles {@link Tiles#WORDS} words for each thread
   * @throws HelperFailure from a step, if a thread died and left the buffers in an unknown state
   */
  Task<Loop> start(Loop loop, int tasks, boolean parallel, Buffer tiles);

  private static Task<Loop> inJava(Loop loop, int tasks, Buffer tiles) {
    int[] next = {0};
    return () -> {
      if (next[0] < tasks) {
        loop.run(next[0]++, 0, tiles.ints());
      }
      return next[0] == tasks ? loop : null;
    };
  }
}
