package org.warpsql.remote.wire;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.remote.wire.ColumnType.Kind;
import org.warpsql.type.Field;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Parses the names of ClickHouse's types, such as {@code Array(Nullable(Decimal(9, 2)))}. */
final class TypeNames {
  private static final int MICROSECOND_DIGITS = 6;
  private static final int NANOSECOND_DIGITS = 9;

  private TypeNames() {}

  static @Nullable ColumnType parse(String text) {
    int open = text.indexOf('(');
    String name = open < 0 ? text : text.substring(0, open);
    List<String> arguments =
        open < 0 ? List.of() : split(text.substring(open + 1, text.length() - 1));
    return switch (name) {
      case "Bool" -> plain(Kind.UNSIGNED, SqlType.BOOLEAN, 1);
      case "Int8" -> plain(Kind.SIGNED, SqlType.TINYINT, 1);
      case "Int16" -> plain(Kind.SIGNED, SqlType.SMALLINT, 2);
      case "Int32" -> plain(Kind.SIGNED, SqlType.INTEGER, 4);
      case "Int64" -> plain(Kind.SIGNED, SqlType.BIGINT, 8);
      case "Int128" -> plain(Kind.SIGNED, SqlType.HUGEINT, 16);
      case "UInt8" -> plain(Kind.UNSIGNED, SqlType.UTINYINT, 1);
      case "UInt16" -> plain(Kind.UNSIGNED, SqlType.USMALLINT, 2);
      case "UInt32" -> plain(Kind.UNSIGNED, SqlType.UINTEGER, 4);
      case "UInt64" -> plain(Kind.UNSIGNED, SqlType.UBIGINT, 8);
      case "Float32" -> plain(Kind.FLOAT, SqlType.FLOAT, 4);
      case "Float64" -> plain(Kind.FLOAT, SqlType.DOUBLE, 8);
      case "Decimal" -> decimal(number(arguments, 0), number(arguments, 1));
      case "Date" -> plain(Kind.DATE, SqlType.DATE, 2);
      case "Date32" -> plain(Kind.DATE32, SqlType.DATE, 4);
      case "DateTime" -> timestamp(Kind.DATE_TIME, 4, 0, arguments);
      case "DateTime64" ->
          timestamp(
              Kind.DATE_TIME64, 8, number(arguments, 0), arguments.subList(1, arguments.size()));
      case "String" -> plain(Kind.STRING, SqlType.VARCHAR, 0);
      case "FixedString" -> plain(Kind.FIXED_STRING, SqlType.VARCHAR, number(arguments, 0));
      case "UUID" -> plain(Kind.UUID, SqlType.UUID, 16);
      case "Enum8" -> enumeration(1, arguments);
      case "Enum16" -> enumeration(2, arguments);
      case "Nullable" -> around(Kind.NULLABLE, arguments.get(0));
      case "LowCardinality" -> around(Kind.LOW_CARDINALITY, arguments.get(0));
      case "Array" -> around(Kind.ARRAY, arguments.get(0));
      case "Tuple" -> tuple(arguments);
      case "SimpleAggregateFunction" -> parse(arguments.get(1));
      default -> null;
    };
  }

  private static ColumnType plain(Kind kind, SqlType type, int width) {
    return new ColumnType(kind, type, width, 1, List.of(), List.of());
  }

  private static @Nullable ColumnType decimal(int precision, int scale) {
    int width = precision <= 9 ? 4 : precision <= 18 ? 8 : 16;
    return precision > SqlType.MAX_DECIMAL_PRECISION
        ? null
        : plain(Kind.DECIMAL, SqlType.decimal(precision, scale), width);
  }

  /** The server holds instants. They read as a clock in UTC, unless the type names another zone. */
  private static ColumnType timestamp(Kind kind, int width, int digits, List<String> zone) {
    boolean zoned = !zone.isEmpty() && !List.of("'UTC'", "'Etc/UTC'").contains(zone.get(0));
    boolean nanos = digits > MICROSECOND_DIGITS;
    SqlType type = nanos ? SqlType.TIMESTAMP_NS : zoned ? SqlType.TIMESTAMPTZ : SqlType.TIMESTAMP;
    double unit = Numbers.powerOfTen((nanos ? NANOSECOND_DIGITS : MICROSECOND_DIGITS) - digits);
    return new ColumnType(kind, type, width, unit, List.of(), List.of());
  }

  private static ColumnType enumeration(int width, List<String> members) {
    List<String> labels = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (String member : members) {
      labels.add(unquote(member));
      numbers.add(Integer.parseInt(member.substring(member.lastIndexOf('=') + 1).trim()));
    }
    return new ColumnType(Kind.ENUM, SqlType.enumeration(labels), width, 1, List.of(), numbers);
  }

  private static @Nullable ColumnType around(Kind kind, String inner) {
    ColumnType child = parse(inner);
    if (child == null) {
      return null;
    }
    SqlType type = kind == Kind.ARRAY ? SqlType.list(child.sqlType()) : child.sqlType();
    return new ColumnType(kind, type, 0, 1, List.of(child), List.of());
  }

  /** A field without a name is called by its place, as ClickHouse calls it. */
  private static @Nullable ColumnType tuple(List<String> members) {
    List<ColumnType> children = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    for (String member : members) {
      boolean quoted = isQuote(member.charAt(0));
      int space = quoted ? endOfQuoted(member, 0) : member.indexOf(' ');
      boolean named = quoted || (space > 0 && member.lastIndexOf('(', space) < 0);
      ColumnType child = parse(named ? member.substring(space).trim() : member);
      if (child == null) {
        return null;
      }
      children.add(child);
      String name = named ? member.substring(0, space) : Integer.toString(children.size());
      fields.add(new Field(quoted ? unquote(member) : name, child.sqlType()));
    }
    return fields.isEmpty()
        ? null
        : new ColumnType(Kind.TUPLE, SqlType.struct(fields), 0, 1, children, List.of());
  }

  private static int number(List<String> arguments, int index) {
    return Integer.parseInt(arguments.get(index));
  }

  /** Splits at the commas that are outside parentheses and quotes. */
  private static List<String> split(String text) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    int index = 0;
    while (index < text.length()) {
      char next = text.charAt(index);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      if (next == ',' && depth == 0) {
        parts.add(text.substring(start, index).trim());
        start = index + 1;
      }
      index = isQuote(next) ? endOfQuoted(text, index) : index + 1;
    }
    if (start < text.length()) {
      parts.add(text.substring(start).trim());
    }
    return parts;
  }

  private static boolean isQuote(char mark) {
    return mark == '\'' || mark == '`';
  }

  /** Returns the position after the closing quote. */
  private static int endOfQuoted(String text, int start) {
    int index = start + 1;
    while (index < text.length() && text.charAt(index) != text.charAt(start)) {
      index += text.charAt(index) == '\\' ? 2 : 1;
    }
    return index + 1;
  }

  /** Returns the quoted text at the start, without its escapes. */
  private static String unquote(String text) {
    StringBuilder plain = new StringBuilder();
    int end = endOfQuoted(text, 0) - 1;
    int index = 1;
    while (index < end) {
      char next = text.charAt(index++);
      if (next == '\\') {
        char escaped = text.charAt(index++);
        int control = "0bfnrt".indexOf(escaped);
        next = control < 0 ? escaped : "\0\b\f\n\r\t".charAt(control);
      }
      plain.append(next);
    }
    return plain.toString();
  }
}
