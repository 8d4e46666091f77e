package org.warpsql.function.text;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Host;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;

/** Functions that need Unicode's tables, which the host has. */
public final class UnicodeFunctions {
  private UnicodeFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Unicode");
    registry
        .scalar("nfc_normalize", "The text with its letters and accents composed.")
        .add("VARCHAR -> VARCHAR", row -> row.set(Host.get().normalize(row.text(0), "NFC")));
    registry
        .scalar("strip_accents", "The text without combining marks.")
        .bind("VARCHAR -> VARCHAR", call -> bindStripAccents());
    registry
        .scalar("length_grapheme", "The number of characters as a reader sees them.")
        .add("VARCHAR -> BIGINT", row -> row.set(graphemes(row).size()));
    registry
        .scalar("left_grapheme", "As left, counting graphemes.")
        .mayFail()
        .add("VARCHAR, BIGINT -> VARCHAR", UnicodeFunctions::left);
    registry
        .scalar("right_grapheme", "As right, counting graphemes.")
        .add("VARCHAR, BIGINT -> VARCHAR", UnicodeFunctions::right);
    registry
        .scalar("substring_grapheme", "As substring, counting graphemes.")
        .mayFail()
        .add("VARCHAR, BIGINT, BIGINT? -> VARCHAR", UnicodeFunctions::substring);
  }

  private static RowFunction bindStripAccents() {
    IntPredicate isMark = Objects.requireNonNull(Host.get().unicodeClass("M", false));
    return row -> {
      StringBuilder bare = new StringBuilder();
      for (String letter : Texts.codePoints(Host.get().normalize(row.text(0), "NFD"))) {
        bare.append(letter.charAt(0) > 0x7F && isMark.test(letter.codePointAt(0)) ? "" : letter);
      }
      row.set(Host.get().normalize(bare.toString(), "NFC"));
    };
  }

  private static void left(Row row) {
    List<String> all = graphemes(row);
    double count = row.number(1);
    setSlice(row, all, 0, count < 0 ? all.size() + count : TextFunctions.offset(row, 1));
  }

  private static void right(Row row) {
    List<String> all = graphemes(row);
    double count = row.number(1);
    setSlice(row, all, count < 0 ? -count : all.size() - count, all.size());
  }

  private static void substring(Row row) {
    List<String> all = graphemes(row);
    double place = TextFunctions.offset(row, 1);
    double length = row.argumentCount() > 2 ? TextFunctions.offset(row, 2) : all.size() + 1;
    // DuckDB brings a place past the end back to the number of bytes.
    int last = CodePoints.utf8Length(row.text(0));
    double start = place < 0 ? Math.max(0, all.size() + place) : Math.min(last, place - 1);
    setSlice(row, all, Math.min(start, start + length), Math.max(start, start + length));
  }

  private static void setSlice(Row row, List<String> all, double from, double to) {
    int start = (int) Math.max(0, Math.min(all.size(), from));
    int end = (int) Math.max(start, Math.min(all.size(), to));
    row.set(String.join("", all.subList(start, end)));
  }

  private static List<String> graphemes(Row row) {
    String text = row.text(0);
    // CR LF is one grapheme, but DuckDB counts the bytes of a text that is all ASCII.
    return Letters.isAscii(text) ? Texts.codePoints(text) : Host.get().graphemes(text);
  }
}
