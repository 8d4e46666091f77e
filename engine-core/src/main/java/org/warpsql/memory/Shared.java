package org.warpsql.memory;

import org.warpsql.common.WarpException;

/**
 * Something that holds accounted memory and is freed with its last reference. It starts with one.
 */
public abstract class Shared {
  private int references = 1;

  public final void retain() {
    checkLive();
    references++;
  }

  public final void release() {
    checkLive();
    references--;
    if (references == 0) {
      free();
    }
  }

  public final boolean isFreed() {
    return references == 0;
  }

  /** Releases what this object holds. Called once. */
  protected abstract void free();

  private void checkLive() {
    if (references == 0) {
      throw WarpException.internal("Memory was used after it was freed");
    }
  }
}
