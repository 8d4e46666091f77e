package org.warpsql.function.text;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Infinities;
import org.warpsql.type.Layout;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;

/** The function {@code hash}. It gives DuckDB's numbers, so that a sample by hash is the same. */
final class Hashes {
  private static final long MIX = 0xD6E8FEB86659FD93L;
  private static final long OF_NULL = 0xBF58476D1CE4E5B9L;
  private static final long TEXT_SEED = 0xE17A1465L;
  private static final long LENGTH_FACTOR = 0xC6A4A7935BD1E995L;
  private static final long LOW_WORD = 0xFFFFFFFFL;

  /** DuckDB keeps a DECIMAL in 32 bits up to this precision, and in 64 up to twice as much. */
  private static final int WORD_DIGITS = 9;

  private Hashes() {}

  static Body bind(Binding call) {
    for (Expr argument : call.written()) {
      SqlType type = argument.type();
      if (type.isNested()
          || List.of(SqlType.INTERVAL, SqlType.TIMETZ, SqlType.BIT, SqlType.BIGNUM)
              .contains(type)) {
        throw WarpException.unsupported("The hash of a value of type " + type);
      }
    }
    RowFunction logic =
        row -> {
          long hash = of(row, 0);
          for (int argument = 1; argument < row.argumentCount(); argument++) {
            hash = ((hash ^ (hash >>> Integer.SIZE)) * MIX) ^ of(row, argument);
          }
          row.setChecked(BigInteger.valueOf(hash).and(SqlType.UBIGINT.maximum()), "hash");
        };
    return logic.seeingNulls();
  }

  private static long of(Row row, int argument) {
    SqlType type = row.type(argument);
    if (row.isNull(argument)) {
      return OF_NULL;
    }
    return switch (type.kind()) {
      case VARCHAR, JSON, BLOB -> ofBytes(Texts.bytes(row, argument));
      case UUID -> ofWide(new BigInteger(row.text(argument).replace("-", ""), 16).flipBit(127));
      case FLOAT -> mix(Float.floatToIntBits((float) (row.number(argument) + 0.0)) & LOW_WORD);
      case DOUBLE -> mix(Double.doubleToLongBits(row.number(argument) + 0.0));
      default -> ofWhole(row.big(argument), type);
    };
  }

  private static long ofWhole(BigInteger stored, SqlType type) {
    if (type.layout() == Layout.INT || (type.isDecimal() && type.precision() <= WORD_DIGITS)) {
      return mix(stored.intValue() & LOW_WORD);
    }
    if (type.kind().integerBits() > Long.SIZE || type.precision() > 2 * WORD_DIGITS) {
      return ofWide(stored);
    }
    int step = Infinities.signOf(stored, type) == 0 ? Moment.ticksPerStep(type) : 1;
    return mix(stored.longValue() / step);
  }

  private static long ofWide(BigInteger value) {
    return mix(value.longValue()) ^ mix(value.shiftRight(Long.SIZE).longValue());
  }

  private static long ofBytes(String bytes) {
    long hash = TEXT_SEED ^ (bytes.length() * LENGTH_FACTOR);
    for (int start = 0; start < bytes.length(); start += Long.BYTES) {
      long word = 0;
      for (int index = Math.min(bytes.length(), start + Long.BYTES) - 1; index >= start; index--) {
        word = (word << Byte.SIZE) | bytes.charAt(index);
      }
      hash = (hash ^ word) * MIX;
    }
    return mix(hash);
  }

  private static long mix(long value) {
    long once = (value ^ (value >>> Integer.SIZE)) * MIX;
    long twice = (once ^ (once >>> Integer.SIZE)) * MIX;
    return twice ^ (twice >>> Integer.SIZE);
  }
}
