package org.warpsql.function.cast;

import org.jspecify.annotations.Nullable;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ValueText;

/** Casts between UUID and text or bytes. */
public final class UuidCasts {
  private static final int DIGITS = 32;

  private UuidCasts() {}

  /** Returns the conversion from or to BLOB, or null for any other type. */
  public static Casts.@Nullable Conversion between(SqlType from, SqlType to) {

    if (from.equals(SqlType.BLOB)) {
      return UuidCasts::fromBytes;
    }
    return to.equals(SqlType.BLOB) ? UuidCasts::toBytes : null;
  }

  /**
   * Returns the stored text of 32 hexadecimal digits, which may stand in braces and have hyphens
   * anywhere, or null.
   */
  public static @Nullable String parse(String text) {
    boolean braced = text.startsWith("{") && text.endsWith("}");
    String digits = (braced ? text.substring(1, text.length() - 1) : text).replace("-", "");
    if (digits.length() != DIGITS) {
      return null;
    }
    StringBuilder stored = new StringBuilder();
    for (int index = 0; index < DIGITS; index++) {
      int digit = TextCursor.digitValue(digits.charAt(index), 16);
      if (digit < 0) {
        return null;
      }
      stored.append(index >= 8 && index <= 20 && index % 4 == 0 ? "-" : "");
      stored.append(Character.forDigit(digit, 16));
    }
    return stored.toString();
  }

  static boolean fromText(Row row) {
    return store(row, row.text(0));
  }

  private static boolean fromBytes(Row row) {
    StringBuilder digits = new StringBuilder();
    for (char value : row.text(0).toCharArray()) {
      digits.append(ValueText.hexByte(value));
    }
    return store(row, digits.toString());
  }

  private static boolean store(Row row, String text) {
    String stored = parse(text);
    if (stored != null) {
      row.set(stored);
    }
    return stored != null;
  }

  private static boolean toBytes(Row row) {
    TextCursor cursor = new TextCursor(row.text(0).replace("-", ""));
    StringBuilder bytes = new StringBuilder();
    while (!cursor.atEnd()) {
      bytes.append((char) cursor.hexByte());
    }
    row.set(bytes.toString());
    return true;
  }
}
