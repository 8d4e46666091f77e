package org.warpsql.engine;

import org.warpsql.common.WarpException;

/** Hears how a call ended. Exactly one method is called, once, after its memory is given back. */
public interface Outcome<T> {
  void succeeded(T result);

  void failed(WarpException failure);
}
