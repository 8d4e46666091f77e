package org.warpsql.function.time;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;

/** What a function gives for an infinite date or timestamp, which its own logic never sees. */
final class InfiniteArguments {
  private InfiniteArguments() {}

  /** The result is NULL, as for a part of a date or the distance between two. */
  static RowFunction giveNull(RowFunction logic) {
    return row -> {
      if (firstSign(row) == 0) {
        logic.compute(row);
      } else {
        row.setNull();
      }
    };
  }

  /** The result is the same infinity, as for a date that is moved, rounded or written. */
  static RowFunction stay(RowFunction logic) {
    return row -> {
      int sign = firstSign(row);
      if (sign == 0) {
        logic.compute(row);
      } else {
        row.setInfinite(sign);
      }
    };
  }

  /** The call fails. */
  static RowFunction cannotBeSubtracted(RowFunction logic) {
    return row -> {
      if (firstSign(row) != 0) {
        throw new WarpException(ErrorCode.BAD_INPUT, "An infinite timestamp cannot be subtracted");
      }
      logic.compute(row);
    };
  }

  private static int firstSign(Row row) {
    int sign = 0;
    for (int argument = 0; argument < row.argumentCount() && sign == 0; argument++) {
      sign = row.infinity(argument);
    }
    return sign;
  }
}
