package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** A type, with the spelling that it has inside the name of a result column. */
public record TypeName(SqlType type, String spelling) {
  private static final int DEFAULT_PRECISION = 18;
  private static final int DEFAULT_SCALE = 3;
  private static final int FLOAT_BITS = 24;
  private static final int MICROSECOND_DIGITS = 6;

  /** Returns a type under its usual spelling. */
  public static TypeName of(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, FLOAT, VARCHAR, TIME, TIMESTAMP, INTERVAL ->
          new TypeName(type, type.toString());
      default -> new TypeName(type, '"' + type.toString() + '"');
    };
  }

  /** Resolves a name in lower case with the numbers in its parentheses. */
  static TypeName resolve(String name, String written, List<Integer> sizes, Position position) {
    TypeKind kind = kindOf(name, position);
    if (kind == TypeKind.JSON && sizes.isEmpty()) {
      return new TypeName(SqlType.JSON, '"' + written + '"');
    }
    if (kind == TypeKind.DECIMAL) {
      return decimal(sizes, position);
    }
    if (sizes.isEmpty()) {
      boolean single = name.equals("char") || name.equals("character") || name.equals("nchar");
      return single ? new TypeName(SqlType.VARCHAR, "VARCHAR(1)") : of(SqlType.of(kind));
    }
    int size = sizes.get(0);
    if (sizes.size() == 1 && kind == TypeKind.VARCHAR) {
      return new TypeName(SqlType.VARCHAR, "VARCHAR(" + size + ")");
    }
    if (sizes.size() == 1 && name.equals("float")) {
      return of(size <= FLOAT_BITS ? SqlType.FLOAT : SqlType.DOUBLE);
    }
    if (sizes.size() == 1 && kind == TypeKind.TIMESTAMP) {
      if (size < 4) {
        throw WarpException.unsupported("TIMESTAMP(" + size + ")").at(position);
      }
      return of(size <= MICROSECOND_DIGITS ? SqlType.TIMESTAMP : SqlType.TIMESTAMP_NS);
    }
    throw new WarpException(ErrorCode.BINDING, "Type " + name + " takes no such size", position);
  }

  private static TypeName decimal(List<Integer> sizes, Position position) {
    if (sizes.isEmpty()) {
      return new TypeName(SqlType.decimal(DEFAULT_PRECISION, DEFAULT_SCALE), "DECIMAL");
    }
    int precision = sizes.get(0);
    int scale = sizes.size() > 1 ? sizes.get(1) : 0;
    if (sizes.size() > 2
        || precision < 1
        || precision > SqlType.MAX_DECIMAL_PRECISION
        || scale > precision) {
      throw new WarpException(
          ErrorCode.BINDING,
          "A DECIMAL has a width from 1 to 38, and a scale no greater than its width",
          position);
    }
    String spelling = "DECIMAL(" + precision + (sizes.size() > 1 ? ", " + scale : "") + ")";
    return new TypeName(SqlType.decimal(precision, scale), spelling);
  }

  private static TypeKind kindOf(String name, Position position) {
    return switch (name) {
      case "boolean", "bool", "logical" -> TypeKind.BOOLEAN;
      case "tinyint", "int1" -> TypeKind.TINYINT;
      case "smallint", "int2", "int16", "short" -> TypeKind.SMALLINT;
      case "integer", "int", "int4", "int32", "signed", "integral" -> TypeKind.INTEGER;
      case "bigint", "int8", "int64", "long", "oid" -> TypeKind.BIGINT;
      case "hugeint", "int128" -> TypeKind.HUGEINT;
      case "utinyint", "uint8" -> TypeKind.UTINYINT;
      case "usmallint", "uint16" -> TypeKind.USMALLINT;
      case "uinteger", "uint32" -> TypeKind.UINTEGER;
      case "ubigint", "uint64" -> TypeKind.UBIGINT;
      case "float", "float4", "real" -> TypeKind.FLOAT;
      case "double", "float8" -> TypeKind.DOUBLE;
      case "decimal", "dec", "numeric" -> TypeKind.DECIMAL;
      case "varchar", "text", "string", "char", "character", "bpchar", "nvarchar", "nchar" ->
          TypeKind.VARCHAR;
      case "blob", "bytea", "binary", "varbinary" -> TypeKind.BLOB;
      case "json" -> TypeKind.JSON;
      case "date" -> TypeKind.DATE;
      case "time" -> TypeKind.TIME;
      case "timestamp", "datetime", "timestamp_us" -> TypeKind.TIMESTAMP;
      case "timestamp_ns" -> TypeKind.TIMESTAMP_NS;
      case "timestamptz" -> TypeKind.TIMESTAMPTZ;
      case "interval" -> TypeKind.INTERVAL;
      case "struct", "row", "map", "union", "list", "array", "variant" ->
          throw WarpException.unsupported("The nested type " + Host.get().toUpperCase(name))
              .at(position);
      case "uuid",
          "guid",
          "enum",
          "bit",
          "bitstring",
          "uhugeint",
          "uint128",
          "bignum",
          "varint",
          "timetz",
          "time_ns",
          "timestamp_s",
          "timestamp_ms",
          "geometry" ->
          throw WarpException.unsupported("The type " + Host.get().toUpperCase(name)).at(position);
      default -> {
        List<String> known = new ArrayList<>();
        for (TypeKind kind : TypeKind.values()) {
          known.add(kind.name());
        }
        String message = "Type " + name + " does not exist." + Spelling.suggest(name, known);
        throw new WarpException(ErrorCode.BINDING, message, position);
      }
    };
  }
}
