package org.warpsql.engine;

import org.warpsql.common.WarpException;

/** Hears how a call ended: once, by one of two methods, after its memory is given back. */
public interface Outcome<T> {
  void succeeded(T result);

  void failed(WarpException failure);

  /**
   * Runs the action, now or later, to let the call change the catalog. Or else cancels the call.
   */
  default void askToCommit(Runnable proceed) {
    proceed.run();
  }
}
