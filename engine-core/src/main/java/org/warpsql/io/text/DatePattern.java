package org.warpsql.io.text;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;

/**
 * The order of day, month and year in dates, such as {@code "dmy"}.
 *
 * @param compactYearDigits the digits of the year if nothing separates the parts, or else 0
 */
public record DatePattern(String order, int compactYearDigits) {
  static final DatePattern DAY_FIRST = new DatePattern("dmy", 0);
  static final DatePattern MONTH_FIRST = new DatePattern("mdy", 0);
  static final DatePattern YEAR_FIRST = new DatePattern("ymd", 0);

  /** Reads a pattern such as {@code %d/%m/%Y} or {@code DD/MM/YYYY}. A time may follow the date. */
  public static DatePattern parse(String pattern) {
    boolean percents = pattern.contains("%");
    String letters = percents ? pattern : Host.get().toLowerCase(pattern);
    StringBuilder order = new StringBuilder();
    boolean separated = false;
    for (int index = 0; index < letters.length() && order.length() < 3; index++) {
      char letter = letters.charAt(index);
      int known = (percents ? "dembBhyY" : "ddmmmmyy").indexOf(letter);
      if (known < 0) {
        separated |= letter != '%' && order.length() > 0;
      } else if (order.indexOf("ddmmmmyy".substring(known, known + 1)) < 0) {
        order.append("ddmmmmyy".charAt(known));
      }
    }
    if (order.length() < 3) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "csv.dateFormat needs a day, a month and a year, as in '%d/%m/%Y', not '"
              + pattern
              + "'");
    }
    boolean fullYear = pattern.contains("%Y") || letters.contains("yyyy");
    return new DatePattern(order.toString(), separated ? 0 : fullYear ? 4 : 2);
  }
}
