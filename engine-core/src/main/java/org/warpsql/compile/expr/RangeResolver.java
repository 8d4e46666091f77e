package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.compile.ir.DoubleCodes;
import org.warpsql.compile.lookup.Codes;
import org.warpsql.compile.lookup.Monotonicity;
import org.warpsql.compile.lookup.Source;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.vector.Batch;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** Turns a comparison with a literal into the range of codes that satisfies it. */
final class RangeResolver {
  private final Source source;

  RangeResolver(Source source) {
    this.source = source;
  }

  /** Resolves {@code side op literal} for =, <, <=, > or >=, or returns null if it is no range. */
  @Nullable CodeRange resolve(Expr side, CompareOp op, Object literal) {
    Column column = source.asStored(side);
    if (column != null && column.encoding() instanceof Encoding.Text text) {
      return literal instanceof String value && side.type().hasOneCodeForEach()
          ? ofText(column, text.dictionary(), op, value)
          : null;
    }
    if (column != null
        && column.encoding() instanceof Encoding.Linear linear
        && side.type().layout() != Layout.DOUBLE) {
      BigInteger offset = Numbers.toBig(literal).subtract(linear.base());
      BigInteger firstEqual = Exact.ceilDivide(offset, linear.step());
      BigInteger firstAbove = Exact.floorDivide(offset, linear.step()).add(BigInteger.ONE);
      CodeRange range = select(column, op, firstEqual, firstAbove);
      return op == CompareOp.EQUAL ? range.asSingle() : range;
    }
    return ofMonotone(side, op, literal);
  }

  /** Returns the codes of the texts that start with a prefix, or null if they are not in order. */
  static @Nullable CodeRange ofPrefix(Column column, Dictionary dictionary, String prefix) {
    if (!dictionary.isSorted()) {
      return null;
    }
    int first = dictionary.countBelow(prefix) + 1;
    int low = first;
    int high = dictionary.size() + 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dictionary.text(middle).startsWith(prefix)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return CodeRange.whole(column).within(BigInteger.valueOf(first), BigInteger.valueOf(low));
  }

  static @Nullable CodeRange ofText(
      Column column, Dictionary dictionary, CompareOp op, String literal) {
    int code = dictionary.find(literal);
    if (op == CompareOp.EQUAL) {
      return select(column, op, BigInteger.valueOf(code), BigInteger.valueOf(code + 1L)).asSingle();
    }
    if (!dictionary.isSorted()) {
      return null;
    }
    int firstEqual = dictionary.countBelow(literal) + 1;
    int firstAbove = code == 0 ? firstEqual : firstEqual + 1;
    return select(column, op, BigInteger.valueOf(firstEqual), BigInteger.valueOf(firstAbove));
  }

  /** Searches the codes by evaluating the side itself, so rounding is exactly that of SQL. */
  private @Nullable CodeRange ofMonotone(Expr side, CompareOp op, Object literal) {
    int direction = Monotonicity.direction(side);
    Expr.Column root = direction == 0 ? null : source.rootOf(side);
    if (root == null) {
      return null;
    }
    Column column = source.stored(root);
    if (Codes.hasNoValue(column)) {
      return CodeRange.whole(column);
    }
    if (direction < 0
        && column.encoding() instanceof Encoding.DoubleBits bits
        && !bits.allFinite()) {
      return null; // NaN stays greatest when everything else turns round.
    }
    Search search =
        new Search(
            column,
            Evaluator.of(side, List.of(root)),
            Vector.constant(side.type(), literal),
            direction);
    if (!search.isDefinedAtEnds()) {
      return null;
    }
    CompareOp inCodeOrder = direction > 0 ? op : op.swapped();
    boolean needsEqual = inCodeOrder != CompareOp.GREATER && inCodeOrder != CompareOp.LESS_OR_EQUAL;
    BigInteger first = search.firstCode(needsEqual ? 0 : 1);
    return select(column, inCodeOrder, first, op == CompareOp.EQUAL ? search.firstCode(1) : first);
  }

  private static CodeRange select(
      Column column, CompareOp op, BigInteger firstEqual, BigInteger firstAbove) {
    CodeRange whole = CodeRange.whole(column);
    return switch (op) {
      case LESS -> whole.within(whole.low(), firstEqual);
      case LESS_OR_EQUAL -> whole.within(whole.low(), firstAbove);
      case GREATER -> whole.within(firstAbove, whole.end());
      case GREATER_OR_EQUAL -> whole.within(firstEqual, whole.end());
      default -> whole.within(firstEqual, firstAbove);
    };
  }

  private record Search(Column column, Evaluator side, Vector literal, int direction) {
    /** A monotone expression that has a value at both ends has one everywhere between. */
    boolean isDefinedAtEnds() {
      try {
        return !evaluate(column.minimumCode()).isNull(0)
            && !evaluate(column.maximumCode()).isNull(0);
      } catch (WarpException failure) {
        return false;
      }
    }

    /** Returns the first code that has reached (0) or passed (1) the literal, or the end. */
    BigInteger firstCode(int leastOrder) {
      BigInteger low = column.minimumCode();
      BigInteger end = column.maximumCode().add(BigInteger.ONE);
      List<BigInteger> guesses = guesses();
      while (low.compareTo(end) < 0) {
        BigInteger middle = low.add(end).shiftRight(1);
        if (!guesses.isEmpty()) {
          middle = guesses.remove(0).min(end.subtract(BigInteger.ONE)).max(low);
        }
        if (direction * evaluate(middle).compare(0, literal, 0) >= leastOrder) {
          end = middle;
        } else {
          low = middle.add(BigInteger.ONE);
        }
      }
      return low;
    }

    /** Brackets the code that the literal itself would have, which is right for a bare column. */
    private List<BigInteger> guesses() {
      if (!(literal instanceof DoubleVector doubles) || !Double.isFinite(doubles.get(0))) {
        return new ArrayList<>();
      }
      double value = doubles.get(0);
      BigInteger code;
      if (column.encoding() instanceof Encoding.Linear linear) {
        int scale = linear.decimalScale() + column.field().type().scale();
        double stored =
            Math.max(-Exact.LIMIT, Math.min(Exact.LIMIT, value * Numbers.nearPowerOfTen(scale)));
        code = Exact.toBig(Math.rint(stored)).subtract(linear.base()).divide(linear.step());
      } else {
        BigInteger high = Exact.unsignedToBig(DoubleCodes.high(value));
        code = high.shiftLeft(32).add(Exact.unsignedToBig(DoubleCodes.low(value)));
      }
      return new ArrayList<>(List.of(code.subtract(BigInteger.ONE), code.add(BigInteger.ONE)));
    }

    private Vector evaluate(BigInteger code) {
      return side.evaluate(new Batch(1, Codes.decode(column, List.of(code))));
    }
  }
}
