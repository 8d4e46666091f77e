package org.warpsql.function.scalar;

import java.util.function.IntBinaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.cast.BitCasts;
import org.warpsql.type.Bits;

/** The logic of the functions of BIT. Places count from 0 at the left. */
public final class BitStrings {
  private BitStrings() {}

  /** Declares the functions that only BIT has. Others have it among their overloads. */
  static void declare(Registry registry) {
    registry
        .scalar("get_bit", "The bit at a place, counted from 0 at the left.")
        .mayFail()
        .add("BIT, INTEGER -> INTEGER", row -> row.set(digits(row, 0).charAt(place(row)) - '0'));
    registry
        .scalar("set_bit", "The bits with a 0 or a 1 at a place.")
        .mayFail()
        .add("BIT, INTEGER, INTEGER -> BIT", BitStrings::setBit);
    registry
        .scalar("bit_position", "Where the first bits start within the second, from 1, or else 0.")
        .add("BIT, BIT -> INTEGER", BitStrings::position);
    registry
        .scalar("bitstring", "The bits with zeros before them, up to a length.")
        .mayFail()
        .add("VARCHAR, INTEGER -> BIT", BitStrings::pad)
        .add("BIT, INTEGER -> BIT", BitStrings::pad);
  }

  /** Returns the number of bits in an argument. */
  public static int length(Row row, int argument) {
    return digits(row, argument).length();
  }

  /** Combines two stored texts bit by bit, or fails if their lengths differ. */
  public static String combine(String left, String right, IntBinaryOperator operator) {
    if (left.length() != right.length()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "Bit strings of different lengths cannot be combined");
    }
    char[] bits = Bits.digits(left).toCharArray();
    String others = Bits.digits(right);
    for (int index = 0; index < bits.length; index++) {
      bits[index] =
          (char) ('0' + operator.applyAsInt(bits[index] - '0', others.charAt(index) - '0'));
    }
    return Bits.store(new String(bits));
  }

  static void complement(Row row) {
    row.set(combine(row.text(0), row.text(0), (bit, same) -> 1 - bit));
  }

  static void count(Row row) {
    row.set(digits(row, 0).replace("0", "").length());
  }

  static void shiftLeft(Row row) {
    if (row.number(1) < 0) {
      throw new WarpException(ErrorCode.OVERFLOW, "A left shift takes no negative number");
    }
    String digits = digits(row, 0);
    int shift = Math.min(row.integer(1), digits.length());
    row.set(Bits.store(digits.substring(shift) + "0".repeat(shift)));
  }

  static void shiftRight(Row row) {
    String digits = digits(row, 0);
    int kept = row.number(1) < 0 ? 0 : Math.max(0, digits.length() - row.integer(1));
    row.set(Bits.store("0".repeat(digits.length() - kept) + digits.substring(0, kept)));
  }

  private static String digits(Row row, int argument) {
    return Bits.digits(row.text(argument));
  }

  private static int place(Row row) {
    int length = length(row, 0);
    if (row.number(1) < 0 || row.number(1) >= length) {
      throw new WarpException(
          ErrorCode.OVERFLOW,
          "There is no bit " + row.integer(1) + " in a string of " + length + " bits");
    }
    return row.integer(1);
  }

  private static void setBit(Row row) {
    if (row.number(2) != 0 && row.number(2) != 1) {
      throw new WarpException(ErrorCode.BAD_INPUT, "A bit can only be set to 0 or 1");
    }
    char[] bits = digits(row, 0).toCharArray();
    bits[place(row)] = (char) ('0' + row.integer(2));
    row.set(Bits.store(new String(bits)));
  }

  /** As in DuckDB, the search goes on after the bit at which a partial match has failed. */
  private static void position(Row row) {
    String wanted = digits(row, 0);
    String digits = digits(row, 1);
    int matched = 0;
    int index = 0;
    while (index < digits.length() && matched < wanted.length()) {
      matched = digits.charAt(index++) == wanted.charAt(matched) ? matched + 1 : 0;
    }
    row.set(matched == wanted.length() ? index - matched + 1 : 0);
  }

  private static void pad(Row row) {
    String digits = row.formatted(0);
    if (row.number(1) < digits.length()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The length " + row.integer(1) + " is less than that of the bits");
    }
    if (!BitCasts.areDigits(digits)) {
      throw new WarpException(ErrorCode.CONVERSION, "'" + digits + "' is not a string of bits");
    }
    row.checkTextLength(row.number(1));
    row.set(Bits.store("0".repeat(row.integer(1) - digits.length()) + digits));
  }
}
