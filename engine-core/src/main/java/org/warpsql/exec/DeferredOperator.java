package org.warpsql.exec;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Batch;

/** Makes its operator when it is first pulled, so that the plan can depend on rows read earlier. */
final class DeferredOperator implements Operator {
  private final Supplier<Operator> maker;
  private @Nullable Operator operator;

  DeferredOperator(Supplier<Operator> maker) {
    this.maker = maker;
  }

  @Override
  public @Nullable Batch next() {
    if (operator == null) {
      operator = maker.get();
    }
    return operator.next();
  }
}
