package org.warpsql.function.text;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Binding;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Words;
import org.warpsql.function.scalar.BitStrings;
import org.warpsql.type.Layout;

/** Functions that measure, search and cut text. */
public final class TextFunctions {
  private static final String TO_TEXT = "VARCHAR -> VARCHAR";
  private static final String TEST = "VARCHAR, VARCHAR -> BOOLEAN";
  private static final String END = "VARCHAR, BIGINT -> VARCHAR";
  private static final String TRIM = "VARCHAR, VARCHAR? -> VARCHAR";

  /** An edit distance takes a step for each pair of bytes, and cannot be cancelled midway. */
  private static final double MAX_EDIT_STEPS = 1e8;

  private TextFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Text");
    registry
        .scalar("length len char_length character_length", "The number of code points, or of bits.")
        .sentAs("lengthUTF8({0:text})")
        .add("VARCHAR -> BIGINT", row -> row.set(Texts.length(row.text(0))))
        .add("BIT -> BIGINT", row -> row.set(BitStrings.length(row, 0)));
    registry
        .scalar("lower lcase", "Converts to lower case.")
        .sentAs("lower({0:ascii})")
        .add(TO_TEXT, row -> row.set(Letters.lower(row.text(0))));
    registry
        .scalar("upper ucase", "Converts to upper case.")
        .sentAs("upper({0:ascii})")
        .add(TO_TEXT, row -> row.set(Letters.upper(row.text(0))));
    registry
        .scalar("contains", "Whether the first text has the second in it.")
        .sentAs("(position({0:text}, {1:needle}) > 0)")
        .add(TEST, row -> row.set(row.text(0).contains(row.text(1))));
    registry
        .scalar("starts_with prefix ^@", "Whether the first text starts with the second.")
        .sentAs("startsWith({0:text}, {1:needle})")
        .add(TEST, row -> row.set(row.text(0).startsWith(row.text(1))));
    registry
        .scalar("ends_with suffix", "Whether the first text ends with the second.")
        .sentAs("endsWith({0:text}, {1:needle})")
        .add(TEST, row -> row.set(row.text(0).endsWith(row.text(1))));
    registry
        .scalar("instr strpos position", "Where the second text first occurs, from 1, or 0.")
        .sentAs("positionUTF8({0:text}, {1:needle})")
        .add("VARCHAR, VARCHAR -> BIGINT", TextFunctions::position);
    registry
        .scalar(
            "substring substr", "The text from a place, with a length. Negatives count backwards.")
        .sentAs(Operation.SUBSTRING)
        .mayFail()
        .bind(
            "VARCHAR, BIGINT, BIGINT? -> VARCHAR", call -> cutting(call, TextFunctions::substring));
    registry
        .scalar("array_extract", "`text[i]`: one character. Negatives count backwards.")
        .mayFail()
        .add(
            "VARCHAR, BIGINT -> VARCHAR",
            row -> row.set(between(row.text(0), offset(row, 1), offset(row, 1))));
    registry
        .scalar("array_slice", "`text[i:j]`: the characters from one place through another.")
        .add(
            "VARCHAR, BIGINT, BIGINT -> VARCHAR",
            row -> row.set(between(row.text(0), row.number(1), row.number(2))));
    registry
        .scalar("left", "The first characters, or if the count is negative, all but the last.")
        .sentAs(Operation.LEFT)
        .mayFail()
        .bind(END, call -> cutting(call, TextFunctions::left));
    registry
        .scalar("right", "The last characters, or if the count is negative, all but the first.")
        .mayFail()
        .bind(END, call -> cutting(call, TextFunctions::right));
    registry
        .scalar("trim", "Removes spaces, or the given characters, from both ends.")
        .add(TRIM, row -> trim(row, true, true));
    registry.scalar("ltrim", "Trims the start.").add(TRIM, row -> trim(row, true, false));
    registry.scalar("rtrim", "Trims the end.").add(TRIM, row -> trim(row, false, true));
    registry
        .scalar("split_part", "One of the parts between separators, from 1, or from -1 at the end.")
        .add("VARCHAR, VARCHAR, BIGINT -> VARCHAR", TextFunctions::splitPart);
    registry
        .scalar("ascii", "The first code point, or 0.")
        .add(
            "VARCHAR -> INTEGER",
            row -> row.set(row.text(0).isEmpty() ? 0 : row.text(0).codePointAt(0)));
    registry
        .scalar("unicode ord", "The first code point, or -1.")
        .add(
            "VARCHAR -> INTEGER",
            row -> row.set(row.text(0).isEmpty() ? -1 : row.text(0).codePointAt(0)));
    registry
        .scalar(
            "levenshtein editdist3", "The fewest edits of bytes that turn one text into the other.")
        .mayFail()
        .add(
            "VARCHAR, VARCHAR -> BIGINT",
            row -> row.set(editDistance(Texts.bytes(row, 0), Texts.bytes(row, 1))));
    TextBuilding.declare(registry);
  }

  /** Only a place or a length beyond 32 bits is an error. */
  private static RowFunction cutting(Binding call, RowFunction logic) {
    boolean wide = false;
    for (Expr argument : call.written().subList(1, call.argumentCount())) {
      wide |= argument.type().layout() != Layout.INT;
    }
    call.setCanFail(wide);
    return logic;
  }

  static double offset(Row row, int argument) {
    double value = row.number(argument);
    if (value >= Exact.WORD || value < -Exact.WORD) {
      throw new WarpException(
          ErrorCode.OVERFLOW,
          "The place or length " + row.formatted(argument) + " is out of range");
    }
    return value;
  }

  private static void position(Row row) {
    int index = row.text(0).indexOf(row.text(1));
    row.set(index < 0 ? 0 : Texts.count(row.text(0), index) + 1);
  }

  private static void substring(Row row) {
    String text = row.text(0);
    double place = offset(row, 1);
    double length = row.argumentCount() > 2 ? offset(row, 2) : Exact.WORD - 1;
    double start = place < 0 ? Texts.length(text) + place : place - 1;
    row.set(Texts.slice(text, Math.min(start, start + length), Math.max(start, start + length)));
  }

  private static String between(String text, double first, double last) {
    double start = first < 0 ? Texts.length(text) + first : first - 1;
    return Texts.slice(text, start, last < 0 ? Texts.length(text) + last + 1 : last);
  }

  private static void left(Row row) {
    String text = row.text(0);
    row.set(
        Texts.slice(
            text, 0, row.number(1) < 0 ? Texts.length(text) + row.number(1) : offset(row, 1)));
  }

  private static void right(Row row) {
    int length = Texts.length(row.text(0));
    double count = row.number(1);
    row.set(Texts.slice(row.text(0), count < 0 ? -count : length - count, length));
  }

  private static void trim(Row row, boolean atStart, boolean atEnd) {
    String text = row.text(0);
    String removed = row.textOr(1, Letters.SPACES);
    int start = 0;
    int end = text.length();
    while (atStart && start < end && removed.indexOf(text.codePointAt(start)) >= 0) {
      start += Character.charCount(text.codePointAt(start));
    }
    while (atEnd && start < end && removed.indexOf(text.codePointBefore(end)) >= 0) {
      end -= Character.charCount(text.codePointBefore(end));
    }
    row.set(text.substring(start, end));
  }

  private static void splitPart(Row row) {
    String separator = row.text(1);
    List<String> parts =
        separator.isEmpty() ? Texts.codePoints(row.text(0)) : Words.split(row.text(0), separator);
    double index = row.number(2) < 0 ? parts.size() + row.number(2) : row.number(2) - 1;
    row.set(index >= 0 && index < parts.size() ? parts.get((int) index) : "");
  }

  private static int editDistance(String source, String target) {
    if ((double) source.length() * target.length() > MAX_EDIT_STEPS) {
      throw new WarpException(ErrorCode.LIMIT, "The two texts are too long for levenshtein");
    }
    int[] costs = new int[target.length() + 1];
    for (int column = 0; column < costs.length; column++) {
      costs[column] = column;
    }
    for (int line = 0; line < source.length(); line++) {
      int diagonal = costs[0]++;
      for (int column = 1; column < costs.length; column++) {
        int replaced = diagonal + (source.charAt(line) == target.charAt(column - 1) ? 0 : 1);
        diagonal = costs[column];
        costs[column] = Math.min(replaced, Math.min(costs[column], costs[column - 1]) + 1);
      }
    }
    return costs[target.length()];
  }
}
