package org.warpsql.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/** An aggregate with its arguments. The operator, not the function, applies the three modifiers. */
public record AggregateCall(
    AggregateFunction function,
    List<Expr> arguments,
    boolean distinct,
    @Nullable Expr filter,
    List<SortKey> order) {
  public SqlType type() {
    return function.resultType();
  }
}
