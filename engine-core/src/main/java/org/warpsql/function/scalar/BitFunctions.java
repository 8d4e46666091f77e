package org.warpsql.function.scalar;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.type.SqlType;

/** The bitwise operators, on two's complement integers and on strings of bits. */
public final class BitFunctions {
  private static final String BINARY = "integer, integer -> integer";

  private BitFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Bits");
    combining(registry.scalar("&", "Bitwise AND."), (a, b) -> a & b, BigInteger::and);
    combining(registry.scalar("|", "Bitwise OR."), (a, b) -> a | b, BigInteger::or);
    combining(registry.scalar("xor", "Bitwise exclusive OR."), (a, b) -> a ^ b, Exact::xor);
    registry
        .scalar("~", "Bitwise NOT.")
        .add("integer -> integer", BitFunctions::complement)
        .add("BIT -> BIT", BitStrings::complement);
    registry
        .scalar("<<", "Shifts left.")
        .mayFail()
        .add(BINARY, BitFunctions::shiftLeft)
        .add("BIT, INTEGER -> BIT", BitStrings::shiftLeft);
    registry
        .scalar(">>", "Shifts right, keeping the sign.")
        .add(BINARY, BitFunctions::shiftRight)
        .add("BIT, INTEGER -> BIT", BitStrings::shiftRight);
    registry
        .scalar("bit_count", "The number of bits that are set.")
        .add("signed -> TINYINT", row -> row.set((byte) unsigned(row, 0).bitCount()))
        .add("BIT -> BIGINT", BitStrings::count);
    BitStrings.declare(registry);
  }

  private static void combining(
      Scalar function, IntBinaryOperator narrow, BinaryOperator<BigInteger> wide) {
    function
        .add(BINARY, bitwise(narrow, wide))
        .bind(
            "BIT, BIT -> BIT",
            call -> {
              call.setCanFail(true);
              return (RowFunction)
                  row -> row.set(BitStrings.combine(row.text(0), row.text(1), narrow));
            });
  }

  /** Returns an integer argument's bits as a number that is not negative. */
  public static BigInteger unsigned(Row row, int argument) {
    BigInteger value = row.big(argument);
    int bits = row.type(argument).kind().integerBits();
    return value.signum() < 0 ? value.add(BigInteger.ONE.shiftLeft(bits)) : value;
  }

  private static RowFunction bitwise(IntBinaryOperator narrow, BinaryOperator<BigInteger> wide) {
    return row -> {
      if (row.integer(0) == row.number(0) && row.integer(1) == row.number(1)) {
        row.set(narrow.applyAsInt(row.integer(0), row.integer(1)));
      } else {
        row.setChecked(wide.apply(row.big(0), row.big(1)), "a bitwise operation");
      }
    };
  }

  private static void complement(Row row) {
    SqlType type = row.resultType();
    BigInteger flipped = row.big(0).not();
    row.setChecked(type.kind().isSignedInteger() ? flipped : flipped.and(type.maximum()), "NOT");
  }

  private static void shiftLeft(Row row) {
    if (row.number(0) < 0 || row.number(1) < 0) {
      throw new WarpException(ErrorCode.OVERFLOW, "A left shift takes no negative number");
    }
    int bits = row.resultType().kind().integerBits();
    row.setChecked(row.big(0).shiftLeft(Math.min(row.integer(1), bits)), "left shift");
  }

  private static void shiftRight(Row row) {
    int shift = row.integer(1);
    if (shift < 0 || shift >= row.resultType().kind().integerBits()) {
      row.set(0);
    } else {
      row.setChecked(row.big(0).shiftRight(shift), "right shift");
    }
  }
}
