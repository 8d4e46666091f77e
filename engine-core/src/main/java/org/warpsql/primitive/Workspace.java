package org.warpsql.primitive;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;

/** Where primitives run: a runner for their loops, and a scope that owns the buffers they make. */
public final class Workspace {
  private final LoopRunner runner;
  private final MemoryScope memory;
  private final @Nullable Workspace parent;
  private final int threads;
  private @Nullable Buffer tiles;

  public Workspace(LoopRunner runner, MemoryScope memory) {
    this(runner, memory, null);
  }

  private Workspace(LoopRunner runner, MemoryScope memory, @Nullable Workspace parent) {
    this.runner = runner;
    this.memory = memory;
    this.parent = parent;
    this.threads = parent == null ? runner.threads() : parent.threads;
  }

  public MemoryScope memory() {
    return memory;
  }

  public int threads() {
    return threads;
  }

  /** Returns a workspace that closes with this one, or earlier. */
  public Workspace child() {
    return new Workspace(runner, memory.child(), this);
  }

  /** Runs a task with a workspace for temporary buffers, which are freed as soon as it ends. */
  public <T> Task<T> withScratch(Function<Workspace, Task<T>> work) {
    Workspace scratch = child();
    return work.apply(scratch)
        .map(
            result -> {
              scratch.memory.close();
              return result;
            });
  }

  /** Returns words that hold anything until they are written. */
  public Buffer words(double count) {
    return memory.adopt(memory.allocator().allocateDirty(4, lengthOf(count)));
  }

  /** Returns room for longs or doubles, which hold anything until they are written. */
  public Buffer longs(double count) {
    return words(2 * count);
  }

  public Buffer zeroedWords(double count) {
    return memory.allocate(4, lengthOf(count));
  }

  /** Returns words that all have one value. */
  public Buffer filledWords(int count, int value) {
    Buffer buffer = words(count);
    buffer.fill(0, count, value);
    return buffer;
  }

  /** Returns elements of any width, which hold anything until they are written. */
  public Buffer elements(int width, double count) {
    return memory.adopt(memory.allocator().allocateDirty(width, lengthOf(count)));
  }

  /** Runs a loop with a task for each {@link Tiles#TASK_ROWS} rows, on all threads. */
  public Task<Loop> overRows(Loop loop, int rowCount) {
    return run(loop, Tiles.tasks(rowCount), true);
  }

  public Task<Loop> run(Loop loop, int tasks, boolean parallel) {
    return runner.start(loop, tasks, parallel, tiles());
  }

  /**
   * Returns how many copies of a state of some size to keep: one for each thread if the rows repay
   * clearing and merging them, and otherwise one, for a loop that runs serially.
   */
  public int copiesFor(double stateSize, int rowCount) {
    return rowCount > 2 * Tiles.TASK_ROWS && stateSize * threads <= rowCount ? threads : 1;
  }

  private Buffer tiles() {
    if (tiles == null) {
      tiles = parent != null ? parent.tiles() : words(threads * Tiles.WORDS);
    }
    return tiles;
  }

  /** A length past the range of int is refused by the allocator, as any huge one is. */
  private static int lengthOf(double count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }
}
