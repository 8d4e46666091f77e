package org.warpsql.primitive;

/**
 * Work on buffers, cut into numbered tasks that take about a millisecond at most.
 *
 * <p>The build translates {@link #run}, and the methods that it calls, to WebAssembly. So these
 * keep to arithmetic, branches, arrays of buffers and {@link Machine}: they make no object, throw
 * nothing, and never ask for an array's length. The build fails on anything else.
 */
public interface Loop extends Struct {
  /**
   * Does one task. Tasks may run in any order and at once, unless the loop is run serially.
   *
   * @param thread below {@link Workspace#threads}. No two tasks run at once with the same number.
   * @param tiles this thread's scratch space, as {@link Tiles} divides it
   */
  void run(int task, int thread, int[] tiles);
}
