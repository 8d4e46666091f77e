package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Body;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** {@code TRY(x)}, which is NULL for each row whose value makes x fail. */
final class TryExpression {
  private TryExpression() {}

  /** Returns a call that evaluates the expression itself, from the columns that it reads. */
  static Expr of(List<Expr> arguments) {
    if (arguments.size() != 1 || !Exprs.isDeterministic(arguments.get(0))) {
      throw Errors.binding(
          "TRY takes one expression, with no function such as random() in it", null);
    }
    Expr tried = arguments.get(0);
    if (!Exprs.canFail(tried)) {
      return tried;
    }
    // The columns get ids of their own, since the optimizer may put other operands in their places.
    List<Expr> operands = new ArrayList<>();
    List<Expr.Column> layout = new ArrayList<>();
    Map<Integer, Expr> renamed = new HashMap<>();
    for (Expr.Column column : Exprs.columns(tried)) {
      Expr.Column own = new Expr.Column(layout.size(), "", column.type());
      operands.add(column);
      layout.add(own);
      renamed.put(column.id(), own);
    }
    Expr inner = Exprs.substitute(tried, renamed);
    Body body =
        (columns, rowCount, type) -> {
          Vector result = Vector.allocate(type, rowCount);
          fill(result, Evaluator.of(inner, layout), columns, 0, rowCount);
          return result;
        };
    return new AdHocFunction("try", inner, tried.type(), AdHocFunction.Traits.TOTAL, body)
        .call(operands);
  }

  /** Evaluates some rows at once, and if that fails, each half of them in the same way. */
  private static void fill(
      Vector result, Evaluator evaluator, Vector[] columns, int start, int count) {
    Vector[] values = new Vector[columns.length];
    for (int column = 0; column < values.length; column++) {
      values[column] = columns[column].slice(start, count);
    }
    Vector computed = attempt(evaluator, new Batch(count, values));
    if (computed != null) {
      result.copyRange(start, computed, 0, count);
    } else if (count == 1) {
      result.setNull(start);
    } else {
      fill(result, evaluator, columns, start, count / 2);
      fill(result, evaluator, columns, start + count / 2, count - count / 2);
    }
  }

  /** Returns null if a value is at fault. A limit or a missing feature is still an error. */
  private static @Nullable Vector attempt(Evaluator evaluator, Batch rows) {
    try {
      return evaluator.evaluate(rows);
    } catch (WarpException failure) {
      if (List.of(ErrorCode.CONVERSION, ErrorCode.OVERFLOW, ErrorCode.BAD_INPUT)
          .contains(failure.code())) {
        return null;
      }
      throw failure;
    }
  }
}
