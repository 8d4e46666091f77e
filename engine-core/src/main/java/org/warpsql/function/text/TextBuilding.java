package org.warpsql.function.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Binding;
import org.warpsql.function.Compiled;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Words;
import org.warpsql.type.SqlType;

/** Functions that put text together. */
final class TextBuilding {
  private static final String PAD = "VARCHAR, INTEGER, VARCHAR -> VARCHAR";

  /** A line end, a flag, or a character with its marks and whatever emoji are joined to it. */
  private static final String GRAPHEME =
      "(?s)\\r\\n|[\\x{1F1E6}-\\x{1F1FF}]{2}"
          + "|.(?:[\\pM\\x{1F3FB}-\\x{1F3FF}\\x{E0020}-\\x{E007F}]|\\x{200D}[\\x{2600}-\\x{1FAFF}]?)*";

  private TextBuilding() {}

  static void declare(Registry registry) {
    registry
        .scalar("||", "Joins two blobs, or any two values as text.")
        .sentAs("concat({0:text}, {1:text})")
        .bind("any, any -> VARCHAR", TextBuilding::bindJoin);
    registry
        .scalar("concat", "Joins values as text, leaving out NULLs.")
        .sentAs(Operation.CONCAT)
        .seeingNulls()
        .add("any... -> VARCHAR", row -> joinFrom(row, 0, ""));
    registry
        .scalar("concat_ws", "Joins values as text with a separator, leaving out NULLs.")
        .seeingNulls()
        .add("VARCHAR, any... -> VARCHAR", TextBuilding::joinWithSeparator);
    registry
        .scalar("repeat", "Repeats a text or a blob.")
        .mayFail()
        .add("VARCHAR, BIGINT -> VARCHAR", TextBuilding::repeat)
        .add("BLOB, BIGINT -> BLOB", TextBuilding::repeat);
    registry
        .scalar("replace", "Replaces every occurrence of the second text with the third.")
        .sentAs("replaceAll({0:text}, {1:needle}, {2:needle})")
        .add("VARCHAR, VARCHAR, VARCHAR -> VARCHAR", TextBuilding::replace);
    registry
        .scalar(
            "translate", "Replaces each character of the second text with its match in the third.")
        .add("VARCHAR, VARCHAR, VARCHAR -> VARCHAR", TextBuilding::translate);
    registry
        .scalar("lpad", "Pads at the start, or cuts, to a length.")
        .mayFail()
        .add(PAD, row -> pad(row, true));
    registry
        .scalar("rpad", "Pads at the end, or cuts, to a length.")
        .mayFail()
        .add(PAD, row -> pad(row, false));
    Compiled<Pattern> graphemes = new Compiled<>(RegexFunctions::compile);
    registry
        .scalar("reverse", "Reverses the characters, keeping accents with their letters.")
        .add("VARCHAR -> VARCHAR", row -> row.set(reverse(row.text(0), graphemes)));
    registry
        .scalar("chr", "The character with this code point.")
        .mayFail()
        .add("INTEGER -> VARCHAR", TextBuilding::character);
    registry
        .scalar("printf", "Formats values by `%` specifiers such as `%5d`, `%,.2f` and `%s`.")
        .mayFail()
        .add("VARCHAR, any?... -> VARCHAR", Templates::printf);
    registry
        .scalar("format", "Formats values by fields such as `{}`, `{0}`, `{:>8}` and `{:,.2f}`.")
        .mayFail()
        .add("VARCHAR, any?... -> VARCHAR", Templates::format);
  }

  private static RowFunction bindJoin(Binding call) {
    boolean blobs = call.type(0).equals(SqlType.BLOB) && call.type(1).equals(SqlType.BLOB);
    call.setResultType(blobs ? SqlType.BLOB : SqlType.VARCHAR);
    call.cast(0, call.resultType());
    call.cast(1, call.resultType());
    return row -> row.set(row.text(0).concat(row.text(1)));
  }

  private static void joinWithSeparator(Row row) {
    if (row.isNull(0)) {
      row.setNull();
    } else {
      joinFrom(row, 1, row.text(0));
    }
  }

  private static void joinFrom(Row row, int first, String separator) {
    StringBuilder joined = new StringBuilder();
    String before = "";
    for (int argument = first; argument < row.argumentCount(); argument++) {
      if (!row.isNull(argument)) {
        joined.append(before).append(row.formatted(argument));
        row.checkTextLength(joined.length());
        before = separator;
      }
    }
    row.set(joined.toString());
  }

  private static void repeat(Row row) {
    String text = row.text(0);
    int times = text.isEmpty() ? 0 : Math.max(0, row.integer(1));
    row.checkTextLength((double) times * text.length());
    row.set(text.repeat(times));
  }

  private static void replace(Row row) {
    if (row.text(1).isEmpty()) {
      row.setToArgument(0);
      return;
    }
    List<String> parts = Words.split(row.text(0), row.text(1));
    row.checkTextLength((parts.size() - 1.0) * row.text(2).length());
    row.set(String.join(row.text(2), parts));
  }

  private static void translate(Row row) {
    List<String> from = Texts.codePoints(row.text(1));
    List<String> to = Texts.codePoints(row.text(2));
    StringBuilder result = new StringBuilder();
    for (String character : Texts.codePoints(row.text(0))) {
      int place = from.indexOf(character);
      if (place < to.size()) {
        result.append(place < 0 ? character : to.get(place));
      }
    }
    row.set(result.toString());
  }

  private static void pad(Row row, boolean atStart) {
    String text = Texts.slice(row.text(0), 0, row.integer(1));
    int missing = Math.max(0, row.integer(1)) - Texts.length(text);
    String filler = row.text(2);
    if (missing > 0 && filler.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, "Cannot pad with the empty text");
    }
    row.checkTextLength(missing);
    String padding =
        Texts.slice(filler.repeat(missing / Math.max(1, Texts.length(filler)) + 1), 0, missing);
    row.set(atStart ? padding + text : text + padding);
  }

  private static String reverse(String text, Compiled<Pattern> graphemes) {
    if (Letters.isAscii(text)) {
      return new StringBuilder(text).reverse().toString();
    }
    List<String> parts = new ArrayList<>();
    Matcher matcher = graphemes.of(GRAPHEME, "").matcher(text);
    while (matcher.find()) {
      parts.add(matcher.group());
    }
    Collections.reverse(parts);
    return String.join("", parts);
  }

  private static void character(Row row) {
    int codePoint = row.integer(0);
    if (codePoint < 0
        || codePoint > Character.MAX_CODE_POINT
        || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) {
      throw new WarpException(ErrorCode.BAD_INPUT, codePoint + " is not a character's code point");
    }
    row.set(new StringBuilder().appendCodePoint(codePoint).toString());
  }
}
