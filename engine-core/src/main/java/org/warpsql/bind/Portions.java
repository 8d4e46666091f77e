package org.warpsql.bind;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Scalar;
import org.warpsql.plan.Frame;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;
import org.warpsql.sql.Sample;
import org.warpsql.type.SqlType;

/** Plans that keep a part of their input's rows: samples, and limits in percent. */
final class Portions {
  private Portions() {}

  /** Returns a sample of the rows, in their order. */
  static Plan sample(Binder binder, Plan input, Sample sample) {
    Integer seed = sample.seed();
    boolean exact = sample.method() == Sample.Method.RESERVOIR;
    Expr share = real(sample.size() / 100);
    if (!exact && seed == null) {
      return new Plan.Filter(
          input, new Expr.Compare(CompareOp.LESS, Functions.call("random", List.of()), share));
    }
    Plan.Window numbered = Shapes.numbered(binder, input, List.of(), List.of());
    Expr.Column number = numbered.results().get(0);
    Expr lot = seed == null ? Functions.call("random", List.of()) : lotOf(number, seed);
    if (!exact) {
      return Plans.select(
          new Plan.Filter(numbered, new Expr.Compare(CompareOp.LESS, lot, share)), input.outputs());
    }
    Expr.Column drawn = binder.newColumn("lot", SqlType.DOUBLE);
    Plan shuffled = Shapes.inOrderOf(Shapes.extend(numbered, List.of(lot), List.of(drawn)), drawn);
    Plan kept =
        sample.percent()
            ? share(binder, shuffled, 0, sample.size(), "round")
            : new Plan.Limit(shuffled, 0, sample.size());
    return Plans.select(Shapes.inOrderOf(kept, number), input.outputs());
  }

  /** Skips some rows, and then keeps a percentage of as many as the input has. */
  static Plan limit(Binder binder, Plan input, double offset, double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw new WarpException(ErrorCode.OVERFLOW, "A LIMIT in percent must be between 0 and 100");
    }
    return share(binder, input, offset, percent, "floor");
  }

  private static Plan share(
      Binder binder, Plan input, double offset, double percent, String rounding) {
    AggregateCall count = Functions.aggregate("count", List.of(), false, null, List.of());
    WindowCall countAll =
        new WindowCall(
            WindowFunction.AGGREGATE,
            List.of(),
            count,
            false,
            List.of(),
            List.of(),
            List.of(),
            Frame.DEFAULT);
    Expr.Column number = binder.newColumn("row_number", SqlType.BIGINT);
    Expr.Column total = binder.newColumn("count", SqlType.BIGINT);
    Plan counted =
        new Plan.Window(
            input,
            List.of(WindowCall.rowNumber(List.of(), List.of()), countAll),
            List.of(number, total));
    Expr wanted = Functions.call(rounding, Functions.call("*", real(percent / 100), total));
    List<Expr> terms =
        List.of(
            Coercion.compare(CompareOp.GREATER, number, real(offset)),
            Coercion.compare(
                CompareOp.LESS_OR_EQUAL, number, Functions.call("+", wanted, real(offset))));
    return Plans.select(Plans.filter(counted, terms), input.outputs());
  }

  /**
   * Returns a number from 0 up to 1 that looks random, and follows from a row's number and a seed.
   */
  private static Expr lotOf(Expr number, int seed) {
    return Scalar.unlisted("lot_" + seed)
        .add(
            "DOUBLE -> DOUBLE",
            row ->
                row.set((mix(mix(seed) + (int) row.number(0)) >>> 1) / (Integer.MAX_VALUE + 1.0)))
        .call(List.of(Coercion.cast(number, SqlType.DOUBLE)));
  }

  /** The finalizer of MurmurHash3. */
  private static int mix(int value) {
    int bits = (value ^ (value >>> 16)) * 0x85ebca6b;
    bits = (bits ^ (bits >>> 13)) * 0xc2b2ae35;
    return bits ^ (bits >>> 16);
  }

  private static Expr real(double value) {
    return new Expr.Constant(SqlType.DOUBLE, value);
  }
}
