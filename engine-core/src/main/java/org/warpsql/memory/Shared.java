package org.warpsql.memory;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;

/**
 * Something that holds accounted memory and is freed with its last reference. It starts with one.
 */
public abstract class Shared {
  private int references = 1;
  private @Nullable List<Runnable> freeListeners;

  public final void retain() {
    checkLive();
    references++;
  }

  public final void release() {
    checkLive();
    references--;
    if (references == 0) {
      free();
      if (freeListeners != null) {
        freeListeners.forEach(Runnable::run);
        freeListeners = null;
      }
    }
  }

  /** Runs the listener when this is freed, so that a cache can drop what it derived. */
  public final void whenFreed(Runnable listener) {
    if (freeListeners == null) {
      freeListeners = new ArrayList<>();
    }
    freeListeners.add(listener);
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
