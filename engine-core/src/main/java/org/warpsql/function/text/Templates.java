package org.warpsql.function.text;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.type.Numbers;

/** Reads the templates of printf and format. Each field becomes a {@link FieldFormat}. */
final class Templates {
  private Templates() {}

  /** Fills fields of the form {@code %[argument$][flags][width][.precision]type}. */
  static void printf(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    StringBuilder result = new StringBuilder();
    int[] nextArgument = {1};
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if (next != '%' || cursor.skip('%')) {
        result.append(next);
        continue;
      }
      int start = cursor.position();
      int argument = (int) cursor.digits(FieldFormat.MAX_DIGITS);
      boolean numbered = cursor.skip('$');
      if (!numbered) {
        cursor.moveTo(start);
      }
      FieldFormat field = new FieldFormat(() -> size(row, nextArgument[0]++));
      field.readPrintf(cursor);
      result.append(field.write(row, numbered ? argument : nextArgument[0]++));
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
    int[] nextArgument = {1};
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if ((next != '{' && next != '}') || cursor.skip(next)) {
        result.append(next);
        continue;
      }
      int argument =
          cursor.atDigit() ? (int) cursor.digits(FieldFormat.MAX_DIGITS) + 1 : nextArgument[0]++;
      FieldFormat field = new FieldFormat(() -> size(row, nextArgument[0]++));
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

  /** Reads a width or a precision from an argument. */
  private static int size(Row row, int argument) {
    if (argument >= row.argumentCount() || !row.type(argument).isInteger()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The format lacks an integer for a width or a precision");
    }
    if (Math.abs(row.number(argument)) >= Numbers.powerOfTen(FieldFormat.MAX_DIGITS)) {
      throw new WarpException(
          ErrorCode.LIMIT, "A width or a precision of a format must be below 10,000");
    }
    return row.integer(argument);
  }
}
