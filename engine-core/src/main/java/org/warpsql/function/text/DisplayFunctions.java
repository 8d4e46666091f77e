package org.warpsql.function.text;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.Words;
import org.warpsql.function.cast.NumberParser;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.type.Numbers;

/** Functions that take file names apart, and that draw numbers as text. */
public final class DisplayFunctions {
  private static final int DEFAULT_WIDTH = 80;
  private static final int WIDEST_BAR = 1000;
  private static final String EIGHTHS = "▏▎▍▌▋▊▉";

  private static final List<String> BINARY_UNITS = Words.of("KiB MiB GiB TiB PiB");
  private static final List<String> DECIMAL_UNITS = Words.of("kB MB GB TB PB");

  private DisplayFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Paths and bars");
    registry
        .scalar(
            "parse_filename",
            "The last part of a path, without its extension if asked. A separator is `forward_slash`, `backslash` or both.")
        .add("VARCHAR, VARCHAR? -> VARCHAR", row -> row.set(fileName(row, 1)))
        .add("VARCHAR, BOOLEAN, VARCHAR? -> VARCHAR", DisplayFunctions::trimmedFileName);
    registry
        .scalar("parse_dirname", "The first folder of a path.")
        .add("VARCHAR, VARCHAR? -> VARCHAR", DisplayFunctions::firstFolder);
    registry
        .scalar("parse_dirpath", "A path without its last part.")
        .add("VARCHAR, VARCHAR? -> VARCHAR", DisplayFunctions::folder);
    registry
        .scalar(
            "bar", "A bar that shows a value between two bounds, 80 characters wide unless told.")
        .mayFail()
        .add("DOUBLE, DOUBLE, DOUBLE, DOUBLE? -> VARCHAR", DisplayFunctions::bar);
    registry
        .scalar(
            "format_bytes formatreadablesize pg_size_pretty",
            "A number of bytes in KiB, MiB and so on.")
        .add("BIGINT -> VARCHAR", row -> setSize(row, 1024, BINARY_UNITS));
    registry
        .scalar("formatreadabledecimalsize", "A number of bytes in kB, MB and so on.")
        .add("BIGINT -> VARCHAR", row -> setSize(row, 1000, DECIMAL_UNITS));
    registry
        .scalar(
            "parse_formatted_bytes", "The number of bytes in a text such as `1.5 KiB` or `20MB`.")
        .mayFail()
        .add("VARCHAR -> UBIGINT", DisplayFunctions::parseSize);
  }

  private static void parseSize(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    cursor.skipSpaces();
    int start = cursor.position();
    while ("0123456789.eE-".indexOf(cursor.peek()) >= 0) {
      cursor.next();
    }
    Double amount = NumberParser.parseDouble(row.text(0).substring(start, cursor.position()));
    cursor.skipSpaces();
    double bytes = amount == null ? Double.NaN : amount * bytesIn(cursor.letters());
    if (!(bytes >= 0 && bytes < Exact.WORD * Exact.WORD)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "'" + row.text(0) + "' is no size, such as 1.5 KiB or 20 MB, below 2^64 bytes");
    }
    row.setChecked(Exact.toBig(Math.floor(bytes)), "parse_formatted_bytes");
  }

  /** Returns the size of a unit in lower case, or NaN. */
  private static double bytesIn(String unit) {
    List<String> prefixes = List.of("kilo", "mega", "giga", "tera");
    for (int power = 1; power <= prefixes.size(); power++) {
      String prefix = prefixes.get(power - 1);
      String letter = prefix.substring(0, 1);
      if (List.of(letter, letter + "b", prefix + "byte", prefix + "bytes").contains(unit)) {
        return Numbers.powerOfTen(3 * power);
      }
      if (unit.equals(letter + "ib")) {
        return Math.scalb(1.0, 10 * power);
      }
    }
    return List.of("b", "byte", "bytes").contains(unit) ? 1 : Double.NaN;
  }

  /** Returns the path with each separator as a slash, and nothing else as one. */
  private static String slashes(Row row, int separatorArgument) {
    String path = row.text(0);
    return switch (row.textOr(separatorArgument, "")) {
      case "forward_slash", "system" -> path;
      case "backslash" -> path.replace('/', ' ').replace('\\', '/');
      default -> path.replace('\\', '/');
    };
  }

  private static String fileName(Row row, int separatorArgument) {
    return row.text(0).substring(slashes(row, separatorArgument).lastIndexOf('/') + 1);
  }

  private static void trimmedFileName(Row row) {
    String name = fileName(row, 2);
    int dot = row.number(1) == 0 ? -1 : name.lastIndexOf('.');
    row.set(dot < 0 ? name : name.substring(0, dot));
  }

  private static void firstFolder(Row row) {
    int first = slashes(row, 1).indexOf('/');
    row.set(row.text(0).substring(0, first == 0 ? 1 : Math.max(0, first)));
  }

  private static void folder(Row row) {
    int last = slashes(row, 1).lastIndexOf('/');
    row.set(
        row.text(0).substring(0, last == 0 && row.text(0).length() == 1 ? 1 : Math.max(0, last)));
  }

  private static void bar(Row row) {
    double value = row.number(0);
    double least = row.number(1);
    double most = row.number(2);
    double width = row.argumentCount() > 3 ? row.number(3) : DEFAULT_WIDTH;
    double filled = value >= most ? width : width * (value - least) / (most - least);
    if (!(value > least) || Double.isNaN(most)) {
      filled = 0;
    }
    if (!(width >= 1 && width <= WIDEST_BAR) || !Double.isFinite(filled)) {
      throw new WarpException(
          ErrorCode.OVERFLOW, "A bar needs finite bounds, and a width from 1 to " + WIDEST_BAR);
    }
    int eighths = (int) (filled * 8);
    String bar =
        "█".repeat(eighths / 8)
            + (eighths % 8 == 0 ? "" : EIGHTHS.substring(eighths % 8 - 1, eighths % 8));
    row.set(bar + " ".repeat(Math.max(0, (int) width - bar.length())));
  }

  /** The one decimal is cut, not rounded, and counts only the next smaller unit. */
  private static void setSize(Row row, int base, List<String> units) {
    String sign = row.number(0) < 0 ? "-" : "";
    BigInteger amount = row.big(0).abs();
    BigInteger divisor = BigInteger.valueOf(base);
    String text = amount + (amount.equals(BigInteger.ONE) ? " byte" : " bytes");
    for (int unit = 0; unit < units.size() && amount.compareTo(divisor) >= 0; unit++) {
      int tenths = amount.mod(divisor).intValue() * 10 / base;
      amount = amount.divide(divisor);
      text = amount + "." + tenths + " " + units.get(unit);
    }
    row.set(sign + text);
  }
}
