package org.warpsql.engine;

import org.warpsql.common.WarpException;

/** An outcome that keeps what it is told. */
final class Recorded<T> implements Outcome<T> {
  private T result;
  private WarpException failure;

  @Override
  public void succeeded(T value) {
    checkOpen();
    result = value;
  }

  @Override
  public void failed(WarpException cause) {
    checkOpen();
    failure = cause;
  }

  boolean hasEnded() {
    return result != null || failure != null;
  }

  /** Returns the result, or throws the failure. */
  T get() {
    if (failure != null) {
      throw failure;
    }
    if (result == null) {
      throw new AssertionError("The call has not ended");
    }
    return result;
  }

  private void checkOpen() {
    if (hasEnded()) {
      throw new AssertionError("The call ended twice");
    }
  }
}
