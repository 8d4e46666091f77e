package org.warpsql.compile.expr;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Writes {@code base + step * code} into vectors of exact numbers, and NULL for code 0. */
final class LinearDecoder {
  private final BigInteger base;
  private final BigInteger step;
  private final double nearBase;
  private final double nearStep;

  LinearDecoder(BigInteger base, BigInteger step) {
    this.base = base;
    this.step = step;
    this.nearBase = Exact.toDouble(base);
    this.nearStep = Exact.toDouble(step);
  }

  void write(Vector target, int row, double code) {
    if (code == 0) {
      target.setNull(row);
    } else if (target instanceof IntVector ints) {
      ints.set(row, (int) (nearBase + nearStep * code));
    } else if (Exact.isSmall(Math.abs(nearBase) + nearStep * code)) {
      ((ExactVector) target).set(row, nearBase + nearStep * code);
    } else {
      ((ExactVector) target).setBig(row, base.add(step.multiply(Exact.toBig(code))));
    }
  }
}
