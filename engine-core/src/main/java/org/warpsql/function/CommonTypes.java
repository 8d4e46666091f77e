package org.warpsql.function;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.UuidCasts;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** DuckDB's rules for the one type that two values are brought to. */
final class CommonTypes {
  private static final List<SqlType> SIGNED =
      List.of(SqlType.SMALLINT, SqlType.INTEGER, SqlType.BIGINT, SqlType.HUGEINT);

  /** Where no implicit cast joins two types, the later one in this list is forced on both. */
  private static final List<TypeKind> FORCING_ORDER =
      List.of(
          TypeKind.BOOLEAN,
          TypeKind.UTINYINT,
          TypeKind.TINYINT,
          TypeKind.USMALLINT,
          TypeKind.SMALLINT,
          TypeKind.UINTEGER,
          TypeKind.INTEGER,
          TypeKind.UBIGINT,
          TypeKind.BIGINT,
          TypeKind.UHUGEINT,
          TypeKind.HUGEINT,
          TypeKind.DECIMAL,
          TypeKind.FLOAT,
          TypeKind.DOUBLE,
          TypeKind.TIME,
          TypeKind.TIME_NS,
          TypeKind.DATE,
          TypeKind.TIMESTAMP_S,
          TypeKind.TIMESTAMP_MS,
          TypeKind.TIMESTAMP,
          TypeKind.TIMESTAMPTZ,
          TypeKind.TIMESTAMP_NS,
          TypeKind.INTERVAL,
          TypeKind.ENUM,
          TypeKind.VARCHAR,
          TypeKind.BIT,
          TypeKind.BLOB,
          TypeKind.UUID,
          TypeKind.BIGNUM,
          TypeKind.STRUCT,
          TypeKind.ARRAY,
          TypeKind.LIST,
          TypeKind.MAP,
          TypeKind.UNION);

  private CommonTypes() {}

  /** Returns the type that both reach by implicit casts, or null if there is none. */
  static @Nullable SqlType implicit(Operand left, Operand right) {
    SqlType leftType = left.type();
    SqlType rightType = right.type();
    if (leftType.equals(rightType) || rightType.kind() == TypeKind.NULL) {
      return rightType.collation().isEmpty() ? leftType : rightType;
    }
    if (leftType.kind() != TypeKind.NULL && (isEnum(leftType) || isEnum(rightType))) {
      return implicit(asText(left), asText(right));
    }
    if (isTextButNoUuid(left, right) || isTextButNoUuid(right, left)) {
      return SqlType.VARCHAR;
    }
    if (leftType.kind() == TypeKind.NULL || left.isBareString()) {
      return rightType;
    }
    if (right.isBareString()) {
      return leftType;
    }
    if (leftType.equals(SqlType.JSON) || rightType.equals(SqlType.JSON)) {
      return SqlType.JSON;
    }
    if (leftType.isNested() || rightType.isNested()) {
      return NestedTypes.common(leftType, rightType, CommonTypes::implicit);
    }
    if (leftType.isDecimal() && rightType.isDecimal()) {
      int whole = Math.max(Numbers.wholeDigits(leftType), Numbers.wholeDigits(rightType));
      int scale = Math.max(leftType.scale(), rightType.scale());
      return decimal(whole, Math.min(scale, SqlType.MAX_DECIMAL_PRECISION - whole));
    }
    int toRight = right.isBareInteger() ? Operand.IMPOSSIBLE : left.costTo(rightType.kind());
    int toLeft = left.isBareInteger() ? Operand.IMPOSSIBLE : right.costTo(leftType.kind());
    if (Math.min(toRight, toLeft) < Operand.IMPOSSIBLE) {
      SqlType wider = toRight < toLeft ? rightType : leftType;
      return wider.isDecimal() ? decimalForBoth(leftType, rightType) : wider;
    }
    if (left.isBareInteger() || right.isBareInteger()) {
      return implicit(Operand.of(leftType), Operand.of(rightType));
    }
    return integerForBoth(leftType, rightType);
  }

  /** Returns a type for both even if it takes a cast that may fail, as UNION does. */
  static SqlType forced(Operand left, Operand right) {
    SqlType type = implicit(left, right);
    boolean hasUuid = left.type().equals(SqlType.UUID) || right.type().equals(SqlType.UUID);
    if (type != null) {
      return hasUuid && type.equals(SqlType.VARCHAR) ? SqlType.UUID : type;
    }
    if (left.type().isNested() || right.type().isNested()) {
      type = NestedTypes.common(left.type(), right.type(), CommonTypes::forced);
    }
    if (type != null) {
      return type;
    }
    if (isEnum(left.type()) || isEnum(right.type())) {
      return forced(asText(left), asText(right));
    }
    return forcingRank(left) < forcingRank(right) ? right.type() : left.type();
  }

  private static int forcingRank(Operand operand) {
    TypeKind kind = operand.type().kind();
    return FORCING_ORDER.indexOf(kind == TypeKind.TIMETZ ? TypeKind.TIME : kind);
  }

  /** Returns the type in which two values are compared. A test of equality forces one. */
  static SqlType forComparison(Operand left, Operand right, boolean equality) {
    if (!left.type().equals(right.type()) && (isEnum(left.type()) || isEnum(right.type()))) {
      return forComparison(asText(left), asText(right), equality);
    }
    SqlType type = equality ? forced(left, right) : implicit(left, right);
    if (type == null) {
      throw mismatch("compare", left, right);
    }
    if (type.isDecimal() && left.type().isNumeric() && right.type().isNumeric()) {
      return decimalForBoth(left.type(), right.type());
    }
    if (type.equals(SqlType.JSON)) {
      SqlType other = left.type().equals(type) ? right.type() : left.type();
      return other.isNumeric() || other.equals(SqlType.BOOLEAN) ? other : type;
    }
    if (type.kind() == TypeKind.VARCHAR) {
      // Text is read as the other side's type.
      SqlType other = left.type().equals(type) ? right.type() : left.type();
      return other.kind() == TypeKind.NULL ? type : other;
    }
    return type;
  }

  /** A UUID can be used as its text can, so beside a string that is no UUID it is text. */
  private static boolean isTextButNoUuid(Operand text, Operand other) {
    return other.type().equals(SqlType.UUID)
        && text.literal() instanceof String value
        && UuidCasts.parse(value) == null;
  }

  private static boolean isEnum(SqlType type) {
    return type.kind() == TypeKind.ENUM;
  }

  /** Beside any type but its own, an ENUM counts as the text of its labels. */
  private static Operand asText(Operand operand) {
    return isEnum(operand.type()) ? Operand.of(SqlType.VARCHAR) : operand;
  }

  static WarpException mismatch(String verb, Operand left, Operand right) {
    return new WarpException(
        ErrorCode.BINDING,
        "Cannot "
            + verb
            + " values of type "
            + left.type()
            + " and "
            + right.type()
            + ": an explicit cast is required");
  }

  private static @Nullable SqlType integerForBoth(SqlType left, SqlType right) {
    if (left.isInteger() && right.isInteger()) {
      SqlType unsigned = left.kind().isSignedInteger() ? right : left;
      // No signed type holds a UHUGEINT, and DuckDB then goes by the other side alone.
      SqlType held =
          !unsigned.equals(SqlType.UHUGEINT) ? unsigned : unsigned.equals(left) ? right : left;
      for (SqlType signed : SIGNED) {
        if (signed.kind().integerBits() > held.kind().integerBits()) {
          return signed;
        }
      }
      return SqlType.DOUBLE;
    }
    if (left.kind() == TypeKind.BOOLEAN && right.isInteger()) {
      return right;
    }
    return right.kind() == TypeKind.BOOLEAN && left.isInteger() ? left : null;
  }

  private static SqlType decimalForBoth(SqlType left, SqlType right) {
    return decimal(
        Math.max(Numbers.wholeDigits(left), Numbers.wholeDigits(right)),
        Math.max(left.scale(), right.scale()));
  }

  private static SqlType decimal(int wholeDigits, int scale) {
    return SqlType.decimal(Math.min(wholeDigits + scale, SqlType.MAX_DECIMAL_PRECISION), scale);
  }
}
