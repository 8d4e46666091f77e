package org.warpsql.function.aggregate;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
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
              boolean narrow = call.resultType().layout() == Layout.INT;
              return memory ->
                  new Reduced.Folded<>(
                      memory,
                      call.resultType(),
                      step,
                      bits -> narrow ? (Object) bits.intValue() : bits,
                      operator);
            })
        .bind(
            "BIT -> BIT",
            call ->
                Reduced.ofTexts(
                    SqlType.BIT, (left, right) -> BitStrings.combine(left, right, ofBits)));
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
