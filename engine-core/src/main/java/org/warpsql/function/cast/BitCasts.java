package org.warpsql.function.cast;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.Bits;
import org.warpsql.type.SqlType;

/**
 * Casts between BIT and text, bytes or numbers. A number's bits are those that it has in memory.
 */
public final class BitCasts {
  private static final int FLOAT_BITS = 32;

  private BitCasts() {}

  /** Returns the conversion, or null if the two types have none. One of them is BIT. */
  public static Casts.@Nullable Conversion between(SqlType from, SqlType to) {
    boolean toBits = to.equals(SqlType.BIT);
    SqlType other = toBits ? from : to;
    if (other.equals(SqlType.BLOB)) {
      return toBits ? BitCasts::fromBytes : BitCasts::toBytes;
    }
    int width = widthOf(other);
    if (width == 0) {
      return null;
    }
    return toBits ? row -> fromNumber(row, width) : row -> toNumber(row, width);
  }

  /** Returns whether a text is one or more zeros and ones. */
  public static boolean areDigits(String text) {
    return !text.isEmpty() && text.replace("0", "").replace("1", "").isEmpty();
  }

  static boolean fromText(Row row) {
    row.set(Bits.store(row.text(0)));
    return areDigits(row.text(0));
  }

  private static int widthOf(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> Byte.SIZE;
      case FLOAT -> FLOAT_BITS;
      case DOUBLE -> 2 * FLOAT_BITS;
      default -> type.kind().integerBits();
    };
  }

  private static boolean fromBytes(Row row) {
    StringBuilder digits = new StringBuilder();
    row.checkTextLength((double) Byte.SIZE * row.text(0).length());
    for (char value : row.text(0).toCharArray()) {
      digits.append(padded(Integer.toBinaryString(value), Byte.SIZE));
    }
    row.set(Bits.store(digits.toString()));
    return digits.length() > 0;
  }

  private static boolean toBytes(Row row) {
    String given = Bits.digits(row.text(0));
    String digits = padded(given, (given.length() + 7) & -Byte.SIZE);
    StringBuilder bytes = new StringBuilder();
    for (int start = 0; start < digits.length(); start += Byte.SIZE) {
      bytes.append((char) Integer.parseInt(digits.substring(start, start + Byte.SIZE), 2));
    }
    row.set(bytes.toString());
    return true;
  }

  private static boolean fromNumber(Row row, int width) {
    double real = row.number(0);
    BigInteger bits =
        switch (row.type(0).kind()) {
          case FLOAT -> BigInteger.valueOf(Float.floatToRawIntBits((float) real));
          case DOUBLE -> BigInteger.valueOf(Double.doubleToRawLongBits(real));
          default -> row.big(0);
        };
    BigInteger unsigned = bits.signum() < 0 ? bits.add(BigInteger.ONE.shiftLeft(width)) : bits;
    row.set(Bits.store(padded(unsigned.toString(2), width)));
    return true;
  }

  private static boolean toNumber(Row row, int width) {
    String digits = Bits.digits(row.text(0));
    if (digits.length() > width) {
      return false;
    }
    BigInteger bits = new BigInteger(digits, 2);
    switch (row.resultType().kind()) {
      case BOOLEAN -> row.set(bits.signum() != 0);
      case FLOAT -> row.set(Float.intBitsToFloat(bits.intValue()));
      case DOUBLE -> row.set(Double.longBitsToDouble(bits.longValue()));
      default -> {
        return row.trySet(bits) || row.trySet(bits.subtract(BigInteger.ONE.shiftLeft(width)));
      }
    }
    return true;
  }

  private static String padded(String digits, int width) {
    return "0".repeat(width - digits.length()) + digits;
  }
}
