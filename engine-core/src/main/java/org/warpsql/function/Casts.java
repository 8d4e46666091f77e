package org.warpsql.function;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.BigNumberCasts;
import org.warpsql.function.cast.BitCasts;
import org.warpsql.function.cast.NestedCasts;
import org.warpsql.function.cast.NumberCasts;
import org.warpsql.function.cast.TemporalCasts;
import org.warpsql.function.cast.TextCasts;
import org.warpsql.function.cast.UuidCasts;
import org.warpsql.function.cast.ZonedTimeCasts;
import org.warpsql.function.json.JsonCasts;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** Converts vectors between any two types. */
public final class Casts {
  /** Converts one row. It returns false, having stored nothing, if the value does not convert. */
  public interface Conversion {
    boolean convert(Row row);
  }

  private static final int MAX_SHOWN_LENGTH = 200;

  private Casts() {}

  /** Converts a whole vector. */
  public static Vector cast(Vector input, SqlType type, boolean orNull) {
    return cast(input, input.capacity(), type, orNull);
  }

  /** Converts the first rows. One that does not convert is NULL if asked, or a CONVERSION error. */
  public static Vector cast(Vector input, int rowCount, SqlType type, boolean orNull) {
    if (input.type().equals(type)) {
      return input;
    }
    if (input.isConstant() && rowCount > 0) {
      return convert(input, 1, type, orNull).asConstant();
    }
    return convert(input, rowCount, type, orNull);
  }

  private static Vector convert(Vector input, int rowCount, SqlType type, boolean orNull) {
    if (type.isNested()) {
      return new NestedCasts(orNull, (leaves, count, leaf) -> cast(leaves, count, leaf, orNull))
          .cast(input, rowCount, type);
    }
    if (input.type().kind() == TypeKind.ENUM
        && type.kind() != TypeKind.VARCHAR
        && type.kind() != TypeKind.JSON) {
      return convert(convert(input, rowCount, SqlType.VARCHAR, false), rowCount, type, orNull);
    }
    Vector quick =
        type.isNumeric()
            ? NumberCasts.castAll(input, rowCount, type)
            : TemporalCasts.castAll(input, rowCount, type);
    if (quick != null) {
      return quick;
    }
    Conversion conversion = find(input.type(), type, orNull);
    RowFunction logic =
        row -> {
          if (conversion == null || !conversion.convert(row)) {
            if (!orNull) {
              throw failure(row, conversion != null);
            }
            row.setNull();
          }
        };
    return logic.apply(new Vector[] {input}, rowCount, type);
  }

  private static @Nullable Conversion find(SqlType from, SqlType to, boolean orNull) {
    if (to.kind() == TypeKind.VARCHAR) {
      return row -> {
        row.set(row.formatted(0));
        return true;
      };
    }
    if (from.equals(SqlType.JSON) || to.equals(SqlType.JSON)) {
      return JsonCasts.between(from, to);
    }
    if (from.kind() == TypeKind.VARCHAR) {
      return TextCasts.to(to, orNull);
    }
    if (isNumberLike(from) && isNumberLike(to)) {
      return NumberCasts.between(from, to);
    }
    if (from.equals(SqlType.UUID) || to.equals(SqlType.UUID)) {
      return UuidCasts.between(from, to);
    }
    if (from.equals(SqlType.BIT) || to.equals(SqlType.BIT)) {
      return BitCasts.between(from, to);
    }
    if (from.equals(SqlType.BIGNUM) || to.equals(SqlType.BIGNUM)) {
      return BigNumberCasts.between(from, to);
    }
    if (from.equals(SqlType.TIMETZ) || to.equals(SqlType.TIMETZ)) {
      return ZonedTimeCasts.between(from, to);
    }
    return TemporalCasts.between(from, to);
  }

  private static boolean isNumberLike(SqlType type) {
    return type.isNumeric() || type.kind() == TypeKind.BOOLEAN;
  }

  /** Returns the start of a value, for a message. */
  public static String shortened(String value) {
    return value.length() > MAX_SHOWN_LENGTH ? value.substring(0, MAX_SHOWN_LENGTH) + "..." : value;
  }

  private static WarpException failure(Row row, boolean castExists) {
    SqlType from = row.type(0);
    String value = shortened(row.formatted(0));
    String message;
    if (!castExists) {
      message = "There is no cast from " + from + " to " + row.resultType();
    } else if (from.kind() == TypeKind.VARCHAR || from.kind() == TypeKind.JSON) {
      message = "Could not convert string '" + value + "' to " + row.resultType();
    } else {
      message = "The " + from + " value " + value + " is out of range for " + row.resultType();
    }
    return new WarpException(ErrorCode.CONVERSION, message);
  }
}
