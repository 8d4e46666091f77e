package org.warpsql.type;

/** Writes dates, times and intervals as DuckDB does. */
public final class TemporalText {
  private TemporalText() {}

  public static String ofDate(int days) {
    if (Math.abs(days) == Infinities.DAYS) {
      return Infinities.text(days);
    }
    int year = Calendar.year(days);
    return NumberText.padded(year > 0 ? year : 1 - year, 4)
        + "-"
        + NumberText.padded(Calendar.month(days), 2)
        + "-"
        + NumberText.padded(Calendar.day(days), 2)
        + (year > 0 ? "" : " (BC)");
  }

  /** Writes microseconds, which are not negative, as hours, minutes and seconds. */
  public static String ofTime(double micros) {
    return clock(micros, 6);
  }

  /** Writes a timestamp, with no zone. */
  public static String ofTimestamp(Moment moment) {
    String date = ofDate(moment.days());
    return moment.infinity() != 0 ? date : date + " " + ofNanos(moment.nanos());
  }

  /** Writes nanoseconds since midnight. */
  public static String ofNanos(double nanos) {
    return clock(nanos, 9);
  }

  public static String ofInterval(Interval interval) {
    StringBuilder text = new StringBuilder();
    appendPart(text, interval.months() / 12, "year");
    appendPart(text, interval.months() % 12, "month");
    appendPart(text, interval.days(), "day");
    if (interval.micros() != 0 || text.length() == 0) {
      text.append(text.length() > 0 ? " " : "").append(interval.micros() < 0 ? "-" : "");
      text.append(ofTime(Math.abs(interval.micros())));
    }
    return text.toString();
  }

  private static void appendPart(StringBuilder text, int count, String unit) {
    if (count != 0) {
      text.append(text.length() > 0 ? " " : "").append(count).append(' ').append(unit);
      text.append(count == 1 || count == -1 ? "" : "s");
    }
  }

  private static String clock(double ticks, int fractionDigits) {
    double perSecond = Numbers.powerOfTen(fractionDigits);
    double seconds = Math.floor(ticks / perSecond);
    String text =
        NumberText.padded(Math.floor(seconds / 3600), 2)
            + ":"
            + NumberText.padded(Math.floor(seconds / 60) % 60, 2)
            + ":"
            + NumberText.padded(seconds % 60, 2);
    if (ticks % perSecond == 0) {
      return text;
    }
    String fraction = NumberText.padded(ticks % perSecond, fractionDigits);
    int end = fraction.length();
    while (fraction.charAt(end - 1) == '0') {
      end--;
    }
    return text + "." + fraction.substring(0, end);
  }
}
