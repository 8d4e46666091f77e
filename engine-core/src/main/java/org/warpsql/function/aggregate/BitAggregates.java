package org.warpsql.function.aggregate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.function.Doubles;
import org.warpsql.function.Registry;
import org.warpsql.function.scalar.BitStrings;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Bits;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Aggregates of the bits of integers and of BIT. */
final class BitAggregates {
  private static final int MOST_BITS = 1 << 27;

  private BitAggregates() {}

  static void declare(Registry registry) {
    folding(registry.aggregate("bit_and", "The bitwise AND."), (a, b) -> a & b, BigInteger::and);
    folding(registry.aggregate("bit_or", "The bitwise OR."), (a, b) -> a | b, BigInteger::or);
    folding(
        registry.aggregate("bit_xor", "The bitwise exclusive OR."), (a, b) -> a ^ b, Exact::xor);
    registry
        .aggregate(
            "bitstring_agg",
            "A bit for each number between two constant bounds, set if the number occurs.")
        .bind("integer, integer, integer -> BIT", BitAggregates::occurrences)
        .refuse("integer -> BIT");
  }

  private static void folding(
      Aggregate function, IntBinaryOperator ofBits, BinaryOperator<BigInteger> operator) {
    Reduced.Step<BigInteger> step =
        (bits, input, row) ->
            bits == null ? integerAt(input, row) : operator.apply(bits, integerAt(input, row));
    function
        .bind(
            "integer -> integer",
            call -> {
              return memory ->
                  call.resultType().layout() == Layout.INT
                      ? new Words(memory, call.resultType(), ofBits)
                      : new Reduced.Folded<>(
                          memory, call.resultType(), step, bits -> bits, operator);
            })
        .bind(
            "BIT -> BIT",
            call ->
                Reduced.ofTexts(
                    SqlType.BIT, (left, right) -> BitStrings.combine(left, right, ofBits)));
  }

  /** The states of integers that fit a word. */
  private static final class Words extends GroupStates.Mergeable {
    private final IntBinaryOperator operator;
    private int[] bits = {};
    private boolean[] seen = {};

    Words(MemoryScope memory, SqlType type, IntBinaryOperator operator) {
      super(memory, type, Integer.BYTES + 1);
      this.operator = operator;
    }

    @Override
    void grow(int newCapacity) {
      bits = Arrays.copyOf(bits, newCapacity);
      seen = Arrays.copyOf(seen, newCapacity);
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int rowCount) {
      IntVector values = (IntVector) arguments[0];
      for (int row = 0; row < rowCount; row++) {
        if (!values.isNull(row)) {
          add(groups[row], values.get(row));
        }
      }
    }

    private void add(int group, int word) {
      bits[group] = seen[group] ? operator.applyAsInt(bits[group], word) : word;
      seen[group] = true;
    }

    @Override
    void mergeOne(int group, AggregateFunction.Accumulator source, int sourceGroup) {
      if (((Words) source).seen[sourceGroup]) {
        add(group, ((Words) source).bits[sourceGroup]);
      }
    }

    @Override
    void finish(int group, Vector result, int row) {
      result.setBoxed(row, seen[group] ? bits[group] : null);
    }
  }

  private static BigInteger integerAt(Vector input, int row) {
    return input instanceof ExactVector exact
        ? exact.getBig(row)
        : Exact.toBig(Doubles.get(input, row));
  }

  private static Aggregate.Factory occurrences(Binding call) {
    BigInteger least = integerAt(call.requireConstant(1, "lower bound"), 0);
    BigInteger greatest = integerAt(call.requireConstant(2, "upper bound"), 0);
    double length = Exact.toDouble(greatest.subtract(least)) + 1;
    return memory ->
        new Reduced<char[]>(
            memory,
            SqlType.BIT,
            (known, input, row) -> {
              char[] bits = known == null ? zeros(length, memory) : known;
              BigInteger value = integerAt(input, row);
              if (value.compareTo(least) < 0 || value.compareTo(greatest) > 0) {
                throw new WarpException(
                    ErrorCode.OVERFLOW,
                    "The value " + value + " is outside the bounds of bitstring_agg");
              }
              bits[value.subtract(least).intValue()] = '1';
              return bits;
            },
            bits -> Bits.store(new String(bits)));
  }

  private static char[] zeros(double length, MemoryScope memory) {
    if (length < 1 || length > MOST_BITS) {
      throw new WarpException(
          length < 1 ? ErrorCode.BAD_INPUT : ErrorCode.OVERFLOW,
          "The bounds of bitstring_agg must be in order, and span at most 134,217,728 numbers");
    }
    memory.reserve(2 * Character.BYTES * length);
    return "0".repeat((int) length).toCharArray();
  }
}
