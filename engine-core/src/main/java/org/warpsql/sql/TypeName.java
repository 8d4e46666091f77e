package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** A type, with the spelling that it has inside the name of a result column. */
public record TypeName(SqlType type, String spelling) {
  private static final int DEFAULT_PRECISION = 18;
  private static final int DEFAULT_SCALE = 3;
  private static final int FLOAT_BITS = 24;
  private static final int MILLISECOND_DIGITS = 3;
  private static final int MICROSECOND_DIGITS = 6;
  private static final String NESTED = "struct row map union list array variant";
  private static final String MISSING = "geometry type";

  /** Returns a type under its usual spelling. */
  public static TypeName of(SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, FLOAT, VARCHAR, TIME, TIMESTAMP, INTERVAL, BIT ->
          new TypeName(type, type.toString());
      default -> new TypeName(type, '"' + type.toString() + '"');
    };
  }

  /** Resolves a name in lower case with the numbers in its parentheses. */
  static TypeName resolve(String name, String written, List<Integer> sizes, Position position) {
    TypeKind kind = kindOf(name, position);
    if (kind == TypeKind.NAMED && sizes.isEmpty()) {
      return named(List.of(written), position);
    }
    if (name.equals("bit") && sizes.size() <= 1) {
      return new TypeName(SqlType.BIT, "BIT(" + (sizes.isEmpty() ? 1 : sizes.get(0)) + ")");
    }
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
      if (size <= MILLISECOND_DIGITS) {
        TypeKind coarse = size == 0 ? TypeKind.TIMESTAMP_S : TypeKind.TIMESTAMP_MS;
        return new TypeName(SqlType.of(coarse), "TIMESTAMP(" + size + ")");
      }
      return of(size <= MICROSECOND_DIGITS ? SqlType.TIMESTAMP : SqlType.TIMESTAMP_NS);
    }
    throw new WarpException(ErrorCode.BINDING, "Type " + name + " takes no such size", position);
  }

  /** Returns a type that CREATE TYPE may have named. */
  static TypeName named(List<String> parts, Position position) {
    List<String> spelled = new ArrayList<>(parts);
    spelled.replaceAll(Identifiers::quoteIfNeeded);
    spelled.set(parts.size() - 1, '"' + parts.get(parts.size() - 1) + '"');
    return new TypeName(SqlType.named(parts, position), String.join(".", spelled));
  }

  /** Returns this type with the collation of a dotted name, which becomes its spelling. */
  TypeName withCollation(Name written) {
    if (!type.equals(SqlType.VARCHAR)) {
      throw new WarpException(
          ErrorCode.SYNTAX, "Only a VARCHAR column has a collation", written.position());
    }
    for (String rule : written.parts()) {
      checkCollation(Name.fold(rule), written.position());
    }
    return new TypeName(
        SqlType.collated(Name.fold(written.toString())),
        Identifiers.quoteIfNeeded(written.toString()));
  }

  /** A language goes by a code such as de or zh_cn. Several rules may stand in one quoted name. */
  private static void checkCollation(String rule, Position position) {
    int dot = rule.indexOf('.');
    if (dot >= 0) {
      checkCollation(rule.substring(0, dot), position);
      checkCollation(rule.substring(dot + 1), position);
    } else if (!Keywords.isAmong(rule, "nocase noaccent nfc binary c posix")) {
      int code = rule.contains("_") ? rule.indexOf('_') : rule.length();
      throw code == 2 || code == 3
          ? WarpException.unsupported("The collation " + rule + ", of a language,").at(position)
          : new WarpException(ErrorCode.BINDING, "Collation " + rule + " does not exist", position);
    }
  }

  static TypeName enumeration(List<String> labels) {
    SqlType type = SqlType.enumeration(labels);
    return new TypeName(type, "\"ENUM\"" + type.toString().substring("ENUM".length()));
  }

  /** Returns whether a name in lower case is that of a built-in type. */
  public static boolean isBuiltIn(String name) {
    return builtIn(name) != null;
  }

  /**
   * Describes a NAMED type that is not there, and offers the nearest of these or a built-in one.
   */
  public static WarpException missing(SqlType type, List<String> defined) {
    List<String> known = new ArrayList<>(defined);
    for (TypeKind kind : TypeKind.values()) {
      if (standsAlone(kind)) {
        known.add(kind.name());
      }
    }
    String name = String.join(".", type.names());
    return new WarpException(
        ErrorCode.BINDING,
        "Type " + name + " does not exist." + Spelling.suggest(name, known),
        type.position());
  }

  private static boolean standsAlone(TypeKind kind) {
    return kind != TypeKind.NULL
        && kind != TypeKind.NAMED
        && kind != TypeKind.ENUM
        && !kind.isNested();
  }

  private static @Nullable TypeKind builtIn(String name) {
    for (TypeKind kind : TypeKind.values()) {
      // In quotes, the name may have several words: "TIME WITH TIME ZONE".
      boolean isOwn =
          Name.same(name, kind.name())
              || (isZoned(kind) && Name.same(name, SqlType.of(kind).toString()));
      if ((standsAlone(kind) && isOwn) || Keywords.isAmong(name, otherNames(kind))) {
        return kind;
      }
    }
    return null;
  }

  private static boolean isZoned(TypeKind kind) {
    return kind == TypeKind.TIMESTAMPTZ || kind == TypeKind.TIMETZ;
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

    boolean nested = Keywords.isAmong(name, NESTED);
    if (nested || Keywords.isAmong(name, MISSING)) {
      String words = nested ? "The nested type " : "The type ";
      throw WarpException.unsupported(words + Host.get().toUpperCase(name)).at(position);
    }
    TypeKind kind = builtIn(name);
    return kind == null ? TypeKind.NAMED : kind;
  }

  private static String otherNames(TypeKind kind) {
    return switch (kind) {
      case BOOLEAN -> "bool logical";
      case TINYINT -> "int1";
      case SMALLINT -> "int2 int16 short";
      case INTEGER -> "int int4 int32 signed integral";
      case BIGINT -> "int8 int64 long oid";
      case HUGEINT -> "int128";
      case UTINYINT -> "uint8";
      case USMALLINT -> "uint16";
      case UINTEGER -> "uint32";
      case UBIGINT -> "uint64";
      case UHUGEINT -> "uint128";
      case BIGNUM -> "varint";
      case UUID -> "guid";
      case BIT -> "bitstring";
      case FLOAT -> "float4 real";
      case DOUBLE -> "float8";
      case DECIMAL -> "dec numeric";
      case VARCHAR -> "text string char character bpchar nvarchar nchar";
      case BLOB -> "bytea binary varbinary";
      case TIMESTAMP -> "datetime timestamp_us";
      default -> "";
    };
  }
}
