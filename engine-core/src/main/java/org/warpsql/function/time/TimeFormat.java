package org.warpsql.function.time;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Words;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.type.Calendar;
import org.warpsql.type.Moment;
import org.warpsql.type.NumberText;
import org.warpsql.type.TimeZone;
import org.warpsql.type.ZonedTime;

/** A parsed format of strftime and strptime, which can write a moment. */
final class TimeFormat {
  static final List<String> DAYS =
      Words.of("Sunday Monday Tuesday Wednesday Thursday Friday Saturday");
  static final List<String> MONTHS =
      Words.of(
          "January February March April May June July August September October November December");

  /** A character that stands for itself, or the letter of a specifier such as {@code %d}. */
  record Item(char symbol, boolean specifier, boolean padded) {}

  private final List<Item> items = new ArrayList<>();

  TimeFormat(String format) {
    if (format.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The format of a timestamp must not be empty");
    }
    append(format);
  }

  static String dayName(int days) {
    return DAYS.get(Calendar.isoDayOfWeek(days) % 7);
  }

  static String monthName(int days) {
    return MONTHS.get(Calendar.month(days) - 1);
  }

  List<Item> items() {
    return items;
  }

  boolean has(char specifier) {
    return items.contains(new Item(specifier, true, true));
  }

  private void append(String format) {
    TextCursor cursor = new TextCursor(format);
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if (next != '%' || cursor.skip('%')) {
        items.add(new Item(next, false, false));
        continue;
      }
      boolean padded = !cursor.skip('-');
      char letter = cursor.next();
      if ((padded ? "aAwudbhBmyYGHIpMSfgnzZjUWVcxXT" : "dmyHIMSj").indexOf(letter) < 0) {
        throw new WarpException(
            ErrorCode.BAD_INPUT, "The format '" + format + "' has an unknown specifier");
      }
      switch (letter) {
        case 'c' -> append("%x %X");
        case 'x' -> append("%Y-%m-%d");
        case 'X', 'T' -> append("%H:%M:%S");
        default -> items.add(new Item(letter, true, padded));
      }
    }
  }

  /** Writes an instant in a zone, or with no zone, a plain date or timestamp. */
  String write(Moment moment, @Nullable TimeZone zone) {
    Moment local = zone == null ? moment : zone.toLocal(moment);
    StringBuilder text = new StringBuilder();
    for (Item item : items) {
      if (!item.specifier()) {
        text.append(item.symbol());
      } else if (item.symbol() == 'z') {
        text.append(ZonedTime.offsetText(zone == null ? 0 : zone.offsetAt(moment)));
      } else if (item.symbol() == 'Z') {
        text.append(zone == null ? "" : zone.name());
      } else {
        text.append(write(item, local));
      }
    }
    return text.toString();
  }

  private static String write(Item item, Moment moment) {
    int days = moment.days();
    double nanos = moment.nanos() % 1e9;
    return switch (item.symbol()) {
      case 'a' -> dayName(days).substring(0, 3);
      case 'A' -> dayName(days);
      case 'b', 'h' -> monthName(days).substring(0, 3);
      case 'B' -> monthName(days);
      case 'Y' -> year(Calendar.year(days));
      case 'G' -> NumberText.padded(Exact.unsigned(Calendar.isoYear(days)) % 10_000, 4);
      case 'p' -> moment.nanos() < Moment.NANOS_PER_DAY / 2 ? "AM" : "PM";

      case 'w' -> Integer.toString(Calendar.isoDayOfWeek(days) % 7);
      case 'u' -> Integer.toString(Calendar.isoDayOfWeek(days));
      case 'j' -> NumberText.padded(Calendar.dayOfYear(days), item.padded() ? 3 : 1);
      case 'g' -> NumberText.padded(Math.floor(nanos / 1e6), 3);
      case 'f' -> NumberText.padded(Math.floor(nanos / 1e3), 6);
      case 'n' -> NumberText.padded(nanos, 9);
      default -> NumberText.padded(twoDigitField(item.symbol(), moment), item.padded() ? 2 : 1);
    };
  }

  private static int twoDigitField(char letter, Moment moment) {
    int days = moment.days();
    int seconds = (int) (moment.nanos() / 1e9);
    return switch (letter) {
      case 'd' -> Calendar.day(days);
      case 'm' -> Calendar.month(days);
      case 'y' -> Math.abs(Calendar.year(days)) % 100;
      case 'H' -> seconds / 3600;
      case 'I' -> (seconds / 3600 + 11) % 12 + 1;
      case 'M' -> seconds / 60 % 60;
      case 'S' -> seconds % 60;
      case 'U' -> (Calendar.dayOfYear(days) + 6 - Calendar.isoDayOfWeek(days) % 7) / 7;
      case 'W' -> (Calendar.dayOfYear(days) + 7 - Calendar.isoDayOfWeek(days)) / 7;
      default -> Calendar.isoWeek(days);
    };
  }

  private static String year(int year) {
    return year < 0 ? Integer.toString(year) : NumberText.padded(year, 4);
  }
}
