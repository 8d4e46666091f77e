package org.warpsql.memory;

import java.util.ArrayList;
import java.util.List;

/** The memory of one query, load or operator. Closing it gives all back, however the work ended. */
public final class MemoryScope implements AutoCloseable {
  private final Allocator allocator;
  private final List<Runnable> closeActions = new ArrayList<>();
  private double reservedBytes;

  public MemoryScope(Allocator allocator) {
    this.allocator = allocator;
  }

  public Allocator allocator() {
    return allocator;
  }

  /** Returns a scope that closes with this one, or earlier if its user is done. */
  public MemoryScope child() {
    MemoryScope child = new MemoryScope(allocator);
    Runnable closeChild = child::close;
    onClose(closeChild);
    // A long query opens and closes any number of scopes, so a closed one is forgotten.
    child.onClose(() -> forget(closeChild));
    return child;
  }

  private void forget(Runnable action) {
    int index = closeActions.lastIndexOf(action);
    if (index >= 0) {
      closeActions.remove(index);
    }
  }

  /** Returns a zeroed buffer that lives until the scope closes. */
  public Buffer allocate(int width, int length) {
    return adopt(allocator.allocate(width, length));
  }

  /** Takes over one of the caller's references. */
  public <T extends Shared> T adopt(T shared) {
    onClose(shared::release);
    return shared;
  }

  /** Keeps something alive, by a reference of the scope's own, until the scope closes. */
  public <T extends Shared> T hold(T shared) {
    shared.retain();
    return adopt(shared);
  }

  /** Charges for heap arrays. Call it before making them. */
  public void reserve(double bytes) {
    allocator.reserve(bytes);
    reservedBytes += bytes;
  }

  public void unreserve(double bytes) {
    allocator.unreserve(bytes);
    reservedBytes -= bytes;
  }

  /** Adds an action for {@link #close}. The last one added runs first. */
  public void onClose(Runnable action) {
    closeActions.add(action);
  }

  /** Gives everything back. Closing twice does no harm. */
  @Override
  public void close() {
    while (!closeActions.isEmpty()) {
      closeActions.remove(closeActions.size() - 1).run();
    }
    unreserve(reservedBytes);
  }
}
