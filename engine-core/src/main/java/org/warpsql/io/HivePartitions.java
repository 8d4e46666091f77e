package org.warpsql.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.bind.FileRead;
import org.warpsql.common.Host;
import org.warpsql.expr.Expr;
import org.warpsql.function.Casts;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** The columns that folders such as {@code year=2024/} give to the files in them. */
final class HivePartitions {
  private static final List<String> NULLS = List.of("", "NULL", "__HIVE_DEFAULT_PARTITION__");

  /** For each file, the values by the names of their columns. */
  private final List<Map<String, String>> folders = new ArrayList<>();

  private final List<String> names = new ArrayList<>();

  /** Finds the names that are in the path of every file, or none if they are not wanted. */
  HivePartitions(List<OpenFile> files, boolean wanted) {
    for (OpenFile file : files) {
      folders.add(wanted ? parse(FileRead.shown(file.url())) : Map.of());
    }
    names.addAll(folders.get(0).keySet());
    folders.forEach(values -> names.retainAll(values.keySet()));
    names.sort(String::compareTo);
  }

  List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    names.forEach(name -> fields.add(new Field(name, typeOf(name))));
    return fields;
  }

  /** Returns one file's values that are not NULL, as text, by folded name. */
  Map<String, Expr> valuesOf(int file) {
    Map<String, Expr> values = new HashMap<>();
    for (String name : names) {
      String text = folders.get(file).getOrDefault(name, "");
      if (!NULLS.contains(text)) {
        values.put(Name.fold(name), new Expr.Constant(SqlType.VARCHAR, text));
      }
    }
    return values;
  }

  /** As in DuckDB, a type has to write every value as it stands, so 01 stays text. */
  private SqlType typeOf(String name) {
    for (SqlType type : List.of(SqlType.BIGINT, SqlType.DATE, SqlType.TIMESTAMP)) {
      boolean fits = true;
      for (Map<String, String> values : folders) {
        String text = values.getOrDefault(name, "");
        fits &= NULLS.contains(text) || survives(text, type);
      }
      if (fits) {
        return type;
      }
    }
    return SqlType.VARCHAR;
  }

  private static boolean survives(String text, SqlType type) {
    if (!new TextCursor(text.startsWith("-") ? text.substring(1) : text).atDigit()) {
      return false;
    }
    Vector value = Casts.cast(Vector.constant(SqlType.VARCHAR, text), 1, type, true);
    return !value.isNull(0) && ValueText.format(value, 0).equals(text);
  }

  private static Map<String, String> parse(String path) {
    Map<String, String> values = new HashMap<>();
    String slashed = path.replace('\\', '/');
    int start = 0;
    for (int end = slashed.indexOf('/'); end >= 0; end = slashed.indexOf('/', start)) {
      int equals = slashed.indexOf('=', start);
      if (equals > start && equals < end) {
        values.put(
            decode(slashed.substring(start, equals)), decode(slashed.substring(equals + 1, end)));
      }
      start = end + 1;
    }
    return values;
  }

  /** Turns each run of escapes such as {@code %C3%A9} into the text that it has in UTF-8. */
  private static String decode(String escaped) {
    TextCursor cursor = new TextCursor(escaped);
    StringBuilder text = new StringBuilder();
    byte[] run = new byte[escaped.length()];
    int length = 0;
    while (!cursor.atEnd()) {
      char next = cursor.next();
      int value = next == '%' ? cursor.hexByte() : -1;
      if (value >= 0) {
        run[length++] = (byte) value;
      } else {
        text.append(Host.get().decodeUtf8(run, 0, length)).append(next);
        length = 0;
      }
    }
    return text.append(Host.get().decodeUtf8(run, 0, length)).toString();
  }
}
