package org.warpsql.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Evaluates an expression a batch at a time. It may keep state, so each operator has its own. */
public final class Evaluator {
  private final SqlType type;
  private final Expr expr;
  private final Compiler compiler;
  private @Nullable Node value;
  private @Nullable List<Node> conjuncts;

  private Evaluator(Expr expr, List<Expr.Column> layout) {
    this.type = expr.type();
    this.expr = expr;
    this.compiler = new Compiler(layout);
  }

  /** Prepares an expression for batches whose columns are those of the layout. */
  public static Evaluator of(Expr expr, List<Expr.Column> layout) {
    return new Evaluator(expr, layout);
  }

  /** Returns the value of an expression that reads no column, or fails as it does. */
  public static Expr.Constant constant(Expr expr) {
    Object value =
        expr instanceof Expr.Constant constant
            ? constant.value()
            : of(expr, List.of()).evaluate(new Batch(1)).getBoxed(0);
    return new Expr.Constant(expr.type(), value);
  }

  /** Returns the value for each row. It may be a constant vector, or one of the batch's own. */
  public Vector evaluate(Batch batch) {
    if (batch.isEmpty()) {
      return Vector.allocate(type, 0);
    }
    if (value == null) {
      value = compiler.compile(expr);
    }
    return value.evaluate(new Selection(batch));
  }

  /**
   * Writes the rows for which a predicate is true, in order, and returns how many there are. Each
   * term of an AND sees only the rows that passed the terms before it.
   */
  public int select(Batch batch, int[] rowsOut) {
    if (conjuncts == null) {
      conjuncts = compiler.compileAll(Exprs.conjuncts(expr));
    }
    Selection all = new Selection(batch);
    int count = batch.rowCount();
    for (int row = 0; row < count; row++) {
      rowsOut[row] = row;
    }
    for (int term = 0; term < conjuncts.size() && count > 0; term++) {
      Vector truth = conjuncts.get(term).evaluate(all.narrow(rowsOut, count));
      count = keepTrue((IntVector) truth, rowsOut, count);
    }
    return count;
  }

  private static int keepTrue(IntVector truth, int[] rows, int count) {
    int[] values = truth.values();
    int mask = truth.indexMask();
    boolean hasNulls = truth.mayHaveNulls();
    int kept = 0;
    for (int index = 0; index < count; index++) {
      rows[kept] = rows[index];
      kept += hasNulls && truth.isNull(index) ? 0 : values[index & mask] & 1;
    }
    return kept;
  }
}
