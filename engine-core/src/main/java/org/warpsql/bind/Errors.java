package org.warpsql.bind;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/** The binder's failures. */
final class Errors {
  private Errors() {}

  static WarpException binding(String message, @Nullable Position position) {
    return new WarpException(ErrorCode.BINDING, message, position);
  }

  static WarpException unsupported(String feature, @Nullable Position position) {
    return WarpException.unsupported(feature).at(position);
  }
}
