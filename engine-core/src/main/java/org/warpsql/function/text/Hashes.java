package org.warpsql.function.text;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.type.Infinities;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Vector;

/** The function {@code hash}. It gives DuckDB's numbers, so that a sample by hash is the same. */
final class Hashes {
  private static final long MIX = 0xD6E8FEB86659FD93L;
  private static final long OF_NULL = 0xBF58476D1CE4E5B9L;
  private static final long TEXT_SEED = 0xE17A1465L;
  private static final long LENGTH_FACTOR = 0xC6A4A7935BD1E995L;
  private static final long LOW_WORD = 0xFFFFFFFFL;

  /** DuckDB keeps a DECIMAL in 32 bits up to this precision, and in 64 up to twice as much. */
  private static final int WORD_DIGITS = 9;

  private static final long DAYS_PER_MONTH = 30;
  private static final BigInteger WORD_PAIR = SqlType.UBIGINT.maximum();
  private static final List<TypeKind> UNHASHED =
      List.of(TypeKind.TIMETZ, TypeKind.BIT, TypeKind.BIGNUM, TypeKind.ARRAY, TypeKind.UNION);

  private long value = OF_NULL;
  private boolean started;

  private Hashes() {}

  static Body bind(Binding call) {
    for (Expr argument : call.written()) {
      if (argument.type().has(type -> UNHASHED.contains(type.kind()))) {
        throw WarpException.unsupported("The hash of a value of type " + argument.type());
      }
    }
    return (arguments, rowCount, type) -> {
      ExactVector hashes = new ExactVector(type, new double[rowCount]);
      for (int row = 0; row < rowCount; row++) {
        Hashes hash = new Hashes();
        for (Vector argument : arguments) {
          hash.add(argument, row);
        }
        hashes.setBig(row, BigInteger.valueOf(hash.value).and(WORD_PAIR));
      }
      return hashes;
    };
  }

  /** A struct counts as its fields, and a list as the hashes of its elements. */
  private void add(Vector values, int row) {
    SqlType type = values.type();
    if (type.kind() == TypeKind.STRUCT) {
      for (int field = 0; field < type.fields().size(); field++) {
        add(Nested.field(values.slice(row, 1), 1, field), 0);
      }
    } else if (type.isNested()) {
      Vector elements = Nested.elements(values.slice(row, 1), 1).values();
      for (int index = 0; index < elements.capacity(); index++) {
        Hashes element = new Hashes();
        element.add(elements, index);
        add(element.value);
      }
      started = true;
    } else {
      add(values.isNull(row) ? OF_NULL : of(Objects.requireNonNull(values.getBoxed(row)), type));
    }
  }

  private void add(long hash) {
    value = started ? ((value ^ (value >>> Integer.SIZE)) * MIX) ^ hash : hash;
    started = true;
  }

  private static long of(Object boxed, SqlType type) {
    if (boxed instanceof String text) {
      return type.equals(SqlType.UUID)
          ? ofWide(new BigInteger(text.replace("-", ""), 16).flipBit(127))
          : ofBytes(type.equals(SqlType.BLOB) ? text : Texts.encode(text));
    }
    if (boxed instanceof Double real) {
      return mix(
          type.equals(SqlType.FLOAT)
              ? Float.floatToIntBits((float) (real + 0.0)) & LOW_WORD
              : Double.doubleToLongBits(real + 0.0));
    }
    if (boxed instanceof Interval span) {
      long days = span.days() + (long) (span.micros() / Interval.MICROS_PER_DAY);
      return mix(span.months() + days / DAYS_PER_MONTH)
          ^ mix(days % DAYS_PER_MONTH)
          ^ mix((long) (span.micros() % Interval.MICROS_PER_DAY));
    }
    return boxed instanceof Integer word ? mix(word & LOW_WORD) : ofWhole((BigInteger) boxed, type);
  }

  private static long ofWhole(BigInteger stored, SqlType type) {
    if (type.isDecimal() && type.precision() <= WORD_DIGITS) {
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
