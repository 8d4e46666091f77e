package org.warpsql.physical.preaggregate;

import java.util.List;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.bucket.Buckets;
import org.warpsql.vector.Vector;

/**
 * What a brush's terms make of an axis's buckets.
 *
 * @param all the buckets in which every row passes
 * @param some those in which any may
 */
record BucketTest(Ranges all, Ranges some) {
  /** Takes terms that {@link Operand#boundedBy} the axis's value. */
  static BucketTest of(Axis axis, List<Expr> terms) {
    BucketTest test = between(0, axis.bucketCount(), 0, axis.bucketCount());
    for (Expr term : terms) {
      test = test.and(of(axis, term));
    }
    return test;
  }

  private static BucketTest of(Axis axis, Expr term) {
    if (term instanceof Expr.Compare compare) {
      return compare.right() instanceof Expr.Constant constant
          ? compared(axis, compare.left(), compare.op(), constant)
          : compared(axis, compare.right(), compare.op().swapped(), (Expr.Constant) compare.left());
    }
    if (term instanceof Expr.And and) {
      return of(axis, and.terms());
    }
    BucketTest any = between(0, 0, 0, 0);
    if (term instanceof Expr.In in) {
      for (Expr value : in.values()) {
        any = any.or(compared(axis, in.input(), CompareOp.EQUAL, (Expr.Constant) value));
      }
    } else {
      for (Expr part : Exprs.children(term)) {
        any = any.or(of(axis, part));
      }
    }
    return any;
  }

  /** The side never falls as the axis's value rises, so the rows that pass are one stretch. */
  private static BucketTest compared(Axis axis, Expr side, CompareOp op, Expr.Constant constant) {
    if (constant.value() == null) {
      return between(0, 0, 0, 0);
    }
    Vector cuts = axis.cutsAs(side);
    Vector bound = Vector.constant(constant.type(), constant.value());
    int firstAll = 1;
    int firstSome = 1;
    if (op != CompareOp.LESS && op != CompareOp.LESS_OR_EQUAL) {
      firstAll = firstBucketPast(axis, cuts, bound, op == CompareOp.GREATER);
      boolean isClean =
          axis.hasOnlyItsCut(firstAll - 1)
              || (op != CompareOp.GREATER && startsAt(axis, firstAll, side, bound));
      firstSome = isClean ? firstAll : firstAll - 1;
    }
    int endAll = axis.bucketCount();
    int endSome = endAll;
    if (op != CompareOp.GREATER && op != CompareOp.GREATER_OR_EQUAL) {
      endSome = firstBucketPast(axis, cuts, bound, op != CompareOp.LESS);
      boolean isClean =
          axis.hasOnlyItsCut(endSome - 1)
              || (op == CompareOp.LESS && startsAt(axis, endSome, side, bound));
      endAll = isClean ? endSome : endSome - 1;
    }
    return between(firstAll, endAll, firstSome, endSome);
  }

  /**
   * Returns whether a bucket's cut is the bound. A cast might round a lower value to it as well.
   */
  private static boolean startsAt(Axis axis, int bucket, Expr side, Vector bound) {
    return bucket < axis.bucketCount()
        && side.equals(axis.value())
        && axis.cuts().values().compare(bucket - Buckets.FIRST_CUT, bound, 0) == 0;
  }

  /** Returns the first bucket whose cut is above a bound, or unless strictly so, equal to it. */
  private static int firstBucketPast(Axis axis, Vector cuts, Vector bound, boolean strictly) {
    int low = 0;
    int end = axis.bucketCount() - Buckets.FIRST_CUT;
    while (low < end) {
      int middle = (low + end) >>> 1;
      int order = cuts.compare(middle, bound, 0);
      if (order > 0 || (order == 0 && !strictly)) {
        end = middle;
      } else {
        low = middle + 1;
      }
    }
    return Buckets.FIRST_CUT + low;
  }

  private static BucketTest between(int firstAll, int endAll, int firstSome, int endSome) {
    return new BucketTest(Ranges.of(firstAll, endAll), Ranges.of(firstSome, endSome));
  }

  private BucketTest and(BucketTest other) {
    return new BucketTest(all.and(other.all), some.and(other.some));
  }

  private BucketTest or(BucketTest other) {
    return new BucketTest(all.or(other.all), some.or(other.some));
  }
}
