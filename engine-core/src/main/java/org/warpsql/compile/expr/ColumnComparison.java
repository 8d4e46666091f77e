package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.vector.Vector;

/** Compiles comparisons whose two sides both vary, and so have codes that mean different things. */
final class ColumnComparison {
  /** The most distinct values on a side that one step will translate. */
  private static final int MAX_TRANSLATED = 1 << 17;

  private final Lowering lowering;
  private final KernelBuilder builder;

  /** The comparison's outcome where both sides have a value, and when each has one. */
  private record Parts(Condition holds, Condition leftDefined, Condition rightDefined) {}

  ColumnComparison(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
  }

  Condition compile(CompareOp op, Expr left, Expr right) {
    CompareOp plain = op == CompareOp.DISTINCT ? CompareOp.NOT_DISTINCT : op;
    Parts parts = builder.attempt(() -> byDifference(plain, left, right));
    if (parts == null) {
      parts = builder.attempt(() -> byCodes(plain, left, right));
    }
    if (parts == null && left.type().isFloatingPoint()) {
      parts = builder.attempt(() -> byReals(plain, left, right));
    }
    if (parts == null) {
      parts = byTranslation(plain, left, right);
    }
    Condition holds = Words.and(List.of(parts.holds(), parts.leftDefined(), parts.rightDefined()));
    if (plain != CompareOp.NOT_DISTINCT) {
      return holds;
    }
    Condition bothNull = Words.not(Words.or(parts.leftDefined(), parts.rightDefined()));
    Condition same = Words.or(holds, bothNull);
    return op == CompareOp.DISTINCT ? Words.not(same) : same;
  }

  /** Exact numbers and times: the sign of their difference, if one word can hold that. */
  private @Nullable Parts byDifference(CompareOp op, Expr left, Expr right) {
    if (left.type().layout() != Layout.INT && left.type().layout() != Layout.EXACT) {
      return null;
    }
    Polynomial leftValue = lowering.numbers().compile(left);
    Polynomial rightValue = lowering.numbers().compile(right);
    Polynomial.Narrow difference = leftValue.plus(rightValue.negated()).narrow(builder);
    BigInteger toZero = difference.offset().negate();
    Word firstEqual = clamped(Exact.ceilDivide(toZero, difference.step()), difference);
    Word firstAbove =
        clamped(Exact.floorDivide(toZero, difference.step()).add(BigInteger.ONE), difference);
    Condition below = new Condition.Less(difference.word(), firstEqual);
    Condition notAbove = new Condition.Less(difference.word(), firstAbove);
    Condition holds =
        switch (op) {
          case LESS -> below;
          case LESS_OR_EQUAL -> notAbove;
          case GREATER -> Words.not(notAbove);
          case GREATER_OR_EQUAL -> Words.not(below);
          case NOT_EQUAL -> Words.or(below, Words.not(notAbove));
          default -> Words.and(notAbove, Words.not(below));
        };
    return new Parts(holds, leftValue.defined(), rightValue.defined());
  }

  /** Returns a bound that fits the difference's word, whatever its width. */
  private Word clamped(BigInteger bound, Polynomial.Narrow difference) {
    BigInteger end = difference.maximum().add(BigInteger.ONE);
    return builder.parameter(bound.max(BigInteger.ZERO).min(end).intValue());
  }

  /**
   * Doubles kept as bits, whose codes mean the same in every column, and texts of one dictionary.
   */
  private @Nullable Parts byCodes(CompareOp op, Expr left, Expr right) {
    if (!(isDoubleBits(left) && isDoubleBits(right)) && !sharesDictionary(left, right)) {
      return null;
    }
    boolean ordered =
        op != CompareOp.EQUAL && op != CompareOp.NOT_EQUAL && op != CompareOp.NOT_DISTINCT;
    Coded leftCode = lowering.keys().compile(left, ordered);
    Coded rightCode = lowering.keys().compile(right, ordered);
    return new Parts(
        Words.compare(op, leftCode.words(), rightCode.words()),
        leftCode.defined(),
        rightCode.defined());
  }

  private Parts byReals(CompareOp op, Expr left, Expr right) {
    BoundedReal leftValue = lowering.reals().compile(left).checked(builder);
    BoundedReal rightValue = lowering.reals().compile(right).checked(builder);
    return new Parts(
        Words.compare(
            op, Reals.comparableCode(leftValue.value()), Reals.comparableCode(rightValue.value())),
        leftValue.defined(),
        rightValue.defined());
  }

  private boolean sharesDictionary(Expr left, Expr right) {
    Column first = lowering.source().asStored(left);
    Column second = lowering.source().asStored(right);
    return first != null
        && second != null
        && left.type().layout() == Layout.TEXT
        && first.domain().equals(second.domain());
  }

  private boolean isDoubleBits(Expr expr) {
    Column column = lowering.source().asStored(expr);
    return column != null && column.encoding() instanceof Encoding.DoubleBits;
  }

  /**
   * Anything with few distinct values, text above all. A table gives each left code its place among
   * the right codes: {@code 2c} if it equals right code {@code c}, and the odd number between
   * otherwise.
   */
  private Parts byTranslation(CompareOp op, Expr left, Expr right) {
    Coded leftCode = lowering.keys().compile(left, true);
    Coded rightCode = lowering.keys().compile(right, true);
    if (!hasFewValues(leftCode) || !hasFewValues(rightCode)) {
      builder.decline("two compared columns have too many values to translate");
    }
    if (builder.hasDeclined()) {
      return new Parts(Condition.NEVER, Condition.NEVER, Condition.NEVER);
    }
    Vector leftValues = leftCode.everyValue();
    Vector rightValues = rightCode.everyValue();
    int leftMaximum = leftCode.maxima().get(0);
    int rightMaximum = rightCode.maxima().get(0);
    Buffer places = lowering.tabulator().scratchTable(leftMaximum + 1);
    int below = 0;
    for (int code = leftCode.least(); code <= leftMaximum; code++) {
      int next = Math.max(below + 1, rightCode.least());
      while (next <= rightMaximum && rightValues.compare(next, leftValues, code) < 0) {
        next++;
      }
      below = next - 1;
      boolean equal = next <= rightMaximum && rightValues.compare(next, leftValues, code) == 0;
      places.set(code, equal ? 2 * next : 2 * next - 1);
    }
    Word leftWord = leftCode.words().get(0);
    Word rightWord = rightCode.words().get(0);
    Condition holds =
        Words.compare(
            op,
            List.of(builder.lookUp(places, leftWord)),
            List.of(Words.add(rightWord, rightWord)));
    return new Parts(holds, leftCode.defined(), rightCode.defined());
  }

  private static boolean hasFewValues(Coded coded) {
    return coded.isDense() && Integer.compareUnsigned(coded.maxima().get(0), MAX_TRANSLATED) <= 0;
  }
}
