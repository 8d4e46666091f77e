package org.warpsql.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;

/**
 * A function with its OVER clause.
 *
 * @param aggregate present exactly when the function is {@link WindowFunction#AGGREGATE}
 */
public record WindowCall(
    WindowFunction function,
    List<Expr> arguments,
    @Nullable AggregateCall aggregate,
    boolean ignoreNulls,
    List<Expr> partition,
    List<SortKey> order,
    Frame frame) {

  /** Returns {@code row_number()} over a partition and an order. */
  public static WindowCall rowNumber(List<Expr> partition, List<SortKey> order) {
    return new WindowCall(
        WindowFunction.ROW_NUMBER, List.of(), null, false, partition, order, Frame.DEFAULT);
  }
}
