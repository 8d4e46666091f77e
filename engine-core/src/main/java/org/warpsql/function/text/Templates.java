package org.warpsql.function.text;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.function.cast.TextCursor;

/** Reads the templates of printf and format. Each field becomes a {@link FieldFormat}. */
final class Templates {
  private Templates() {}

  /** Fills fields of the form {@code %[argument$][flags][width][.precision]type}. */
  static void printf(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    StringBuilder result = new StringBuilder();
    int nextArgument = 1;
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if (next != '%' || cursor.skip('%')) {
        result.append(next);
        continue;
      }
      int start = cursor.position();
      int argument = (int) cursor.digits(FieldFormat.MAX_DIGITS);
      if (!cursor.skip('$')) {
        cursor.moveTo(start);
        argument = nextArgument++;
      }
      FieldFormat field = new FieldFormat();
      int fieldStart = cursor.position();
      field.readPrintf(cursor);
      if (row.text(0).substring(fieldStart, cursor.position()).contains("*")) {
        throw WarpException.unsupported("A width or a precision of * in printf");
      }
      result.append(field.write(row, argument));
      row.checkTextLength(result.length());
    }
    row.set(result.toString());
  }

  /**
   * Fills fields of the form <code>{[argument][:[[fill]align][flags][width][.precision][type]]}
   * </code>.
   */
  static void format(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    StringBuilder result = new StringBuilder();
    int nextArgument = 1;
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if ((next != '{' && next != '}') || cursor.skip(next)) {
        result.append(next);
        continue;
      }
      int argument =
          cursor.atDigit() ? (int) cursor.digits(FieldFormat.MAX_DIGITS) + 1 : nextArgument++;
      FieldFormat field = new FieldFormat();
      if (cursor.skip(':')) {
        field.readBraced(cursor);
      }
      if (next == '}' || !cursor.skip('}')) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "A field of the format is not valid: " + row.text(0));
      }
      result.append(field.write(row, argument));
      row.checkTextLength(result.length());
    }
    row.set(result.toString());
  }
}
