package org.warpsql.function;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Ordinary and extreme values of each type, as SQL. */
final class EdgeValues {
  /** Every type, with a DECIMAL of each of DuckDB's storage widths. */
  static final List<SqlType> TYPES = allTypes();

  private static final String TIMESTAMPS =
      "1970-01-01|2024-02-29 23:59:59.999999|1969-12-31 23:59:59.5|2021-01-03 12:00:00"
          + "|2000-01-01 00:00:00.000001|1900-03-31 06:07:08.009|2023-12-31 18:30:00";

  private static final String INFINITIES = "|infinity|-infinity";

  /** Some nested types, with their values. */
  private static final Map<SqlType, String> NESTED = new LinkedHashMap<>();

  static {
    NESTED.put(SqlType.list(SqlType.INTEGER), "[]|[1]|[3, 1, 2]|[NULL, -7, 45, -7]|[2, 2, 12]");
    NESTED.put(SqlType.list(SqlType.VARCHAR), "[]|[12]|[3, 1, 2]|[NULL, 7, 45]");
    NESTED.put(
        SqlType.struct(List.of(new Field("a", SqlType.INTEGER), new Field("b", SqlType.VARCHAR))),
        "(1, x)|(NULL, 2)");
    NESTED.put(SqlType.map(SqlType.INTEGER, SqlType.VARCHAR), "{}|{1=a}|{3=NULL, 2=b}");
    NESTED.put(
        SqlType.union(List.of(new Field("a", SqlType.INTEGER), new Field("b", SqlType.VARCHAR))),
        "1|x");
  }

  private EdgeValues() {}

  static List<String> of(SqlType type) {
    return Stream.of(texts(type).split("\\|", -1)).map(text -> "'" + text + "'::" + type).toList();
  }

  static List<SqlType> ofKind(TypeKind kind) {
    if (kind.isNested()) {
      return NESTED.keySet().stream().filter(type -> type.kind() == kind).toList();
    }
    return TYPES.stream().filter(type -> type.kind() == kind).toList();
  }

  private static String texts(SqlType type) {
    if (type.isNested()) {
      return NESTED.get(type);
    }
    if (type.isInteger()) {
      String negative = type.kind().isSignedInteger() ? "|-1|-2|-7|" + type.minimum() : "";
      String past53Bits = type.kind().integerBits() > 32 ? "|9007199254740993|4294967296" : "";
      return "0|1|2|3|7|12|45|" + type.maximum() + negative + past53Bits;
    }
    return switch (type.kind()) {
      case BOOLEAN -> "true|false";
      case DECIMAL ->
          "0|1|0.5|-2.5|12.345|-0.049|99.95|" + new BigDecimal(type.maximum(), type.scale());
      case FLOAT -> "0|1|-1|0.1|2.5|-3.5|16777216|1e-30|3e38|nan|inf|-inf";
      case DOUBLE -> "0|-0.0|1|-1|0.1|0.5|2.5|-3.5|8|1000|1e-9|1234.5678|1e15|1e300|nan|inf|-inf";
      case VARCHAR ->
          "|a|b|ab|Hello World| é😀ß |a,b,,c|12|-1.5|a%|_b|l+|2024-02-29|10:30:00|3 days|true";
      case BLOB -> "|a|abcd|\\x00\\xFF|\\xC3\\xA9";
      case DATE ->
          "1970-01-01|2024-02-29|1969-12-31|2021-01-03|2000-01-01|2023-01-31|9999-12-31|0001-01-01"
              + INFINITIES;
      case TIME -> "00:00:00|12:34:56.789|23:59:59.999999|01:00:00";
      case TIMESTAMP -> TIMESTAMPS + "|9999-12-31 23:59:59.999999|0001-01-01 01:02:03" + INFINITIES;
      case TIMESTAMPTZ, TIMESTAMP_S, TIMESTAMP_MS -> TIMESTAMPS + INFINITIES;
      case TIME_NS -> "00:00:00|12:34:56.789012345|23:59:59.9999994|01:00:00";
      case TIMETZ ->
          "00:00:00+00|12:34:56.789-05:30|23:59:59.999999+15:59:59|01:00:00+01|24:00:00-08";
      case UUID ->
          "00000000-0000-0000-0000-000000000000|A0EEBC999C0B4EF8BB6D6BB9BD380A11"
              + "|0196f97a-db14-71c3-9132-9f0b1334466f";
      case BIT -> "0|1|101|011|10000001|00000001|1111111100000000|110010101";
      case BIGNUM -> "0|1|-1|127|-129|4294967296|-99999999999999999999999999999999999999999";
      case ENUM -> "b|12|a|2024-02-29";
      case TIMESTAMP_NS -> TIMESTAMPS + "|2024-01-01 00:00:00.123456789" + INFINITIES;
      default ->
          "0 days|1 day|1 month|-3 months|90 minutes|1 year 2 months 3 days 04:05:06.7|-36 hours|7 us";
    };
  }

  private static List<SqlType> allTypes() {
    List<SqlType> types = new ArrayList<>();
    for (TypeKind kind : TypeKind.values()) {
      if (kind == TypeKind.DECIMAL) {
        types.addAll(
            List.of(
                SqlType.decimal(4, 1),
                SqlType.decimal(9, 3),
                SqlType.decimal(18, 2),
                SqlType.decimal(38, 10)));
      } else if (kind == TypeKind.ENUM) {
        types.add(SqlType.enumeration(List.of("b", "12", "a", "2024-02-29")));
      } else if (kind != TypeKind.NULL && kind != TypeKind.NAMED && !kind.isNested()) {
        types.add(SqlType.of(kind));
      }
    }
    return types;
  }
}
