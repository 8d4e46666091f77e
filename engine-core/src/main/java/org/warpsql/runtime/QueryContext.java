package org.warpsql.runtime;

import org.warpsql.memory.MemoryScope;

/** What the operators of one call share. Closing its memory scope ends their work. */
public final class QueryContext {
  private final MemoryScope memory;
  private final Backend backend;
  private final Runnable wake;
  private final Profile profile = new Profile();
  private int suspensions;

  /**
   * Makes a context.
   *
   * @param wake tells the scheduler that a suspended task can step again. It may come late, after
   *     the call has been cancelled.
   */
  public QueryContext(MemoryScope memory, Backend backend, Runnable wake) {
    this.memory = memory;
    this.backend = backend;
    this.wake = wake;
  }

  public MemoryScope memory() {
    return memory;
  }

  public Backend backend() {
    return backend;
  }

  public Profile profile() {
    return profile;
  }

  /** Stops the task from being stepped until the returned action has run, exactly once. */
  public Runnable suspend() {
    suspensions++;
    return () -> {
      suspensions--;
      if (suspensions == 0) {
        wake.run();
      }
    };
  }

  public boolean isSuspended() {
    return suspensions > 0;
  }
}
