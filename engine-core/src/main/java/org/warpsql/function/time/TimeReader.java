package org.warpsql.function.time;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.TemporalParser;
import org.warpsql.function.cast.TextCursor;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.TimeZone;

/** Reads one text by a {@link TimeFormat}. What the format leaves out is that of 1900-01-01. */
final class TimeReader {
  private static final int FIRST_TWO_DIGIT_YEAR = 69;

  private final TextCursor cursor;
  private final DateFields date = new DateFields();
  private boolean fits = true;

  private int hour;
  private int minute;
  private int second;
  private double fractionNanos;
  private double offsetSeconds;
  private String zoneName = "";

  /** 0 for AM, 12 for PM, and -1 if the text has neither. */
  private int halfDay = -1;

  TimeReader(String text) {
    cursor = new TextCursor(text);
  }

  /** Returns whether the whole text fits the format. */
  boolean read(TimeFormat format) {
    cursor.skipSpaces();
    // As in DuckDB, a format that starts with a space then finds none.
    boolean afterSpace = false;
    for (TimeFormat.Item item : format.items()) {
      boolean space = !item.specifier() && TextCursor.isSpace(item.symbol());
      if (space) {
        fits &= afterSpace || TextCursor.isSpace(cursor.peek());
        cursor.skipSpaces();
      } else if (item.specifier()) {
        readField(item.symbol());
      } else {
        fits &= cursor.skip(item.symbol());
      }
      afterSpace = space;
    }
    return fits && (halfDay < 0 || hour <= 12) && cursor.onlySpacesLeft();
  }

  boolean hasValidDate() {
    return date.isValid() && (zoneName.isEmpty() || TimeZone.find(zoneName) != null);
  }

  /** Returns the day, or fails if the calendar has none such. */
  int days() {
    return date.days();
  }

  /** Returns the time since that day's midnight in UTC, which may lie outside the day. */
  double nanos() {
    int hours = halfDay < 0 ? hour : hour % 12 + halfDay;
    double seconds = (hours * 60 + minute) * 60 + second;
    if (zoneName.isEmpty()) {
      return (seconds - offsetSeconds) * 1e9 + fractionNanos;
    }
    Moment local = new Moment(days(), seconds * 1e9 + fractionNanos);
    Moment instant = TimeZone.named(zoneName, ErrorCode.BAD_INPUT).toInstant(local);
    return (instant.days() - local.days()) * Moment.NANOS_PER_DAY + instant.nanos();
  }

  private void readField(char letter) {
    switch (letter) {
      case 'Y', 'G' -> setDate(letter, number(4, 0, 9999));
      case 'y' -> {
        int year = number(2, 0, 99);
        setDate('Y', year + (year >= FIRST_TWO_DIGIT_YEAR ? 1900 : 2000));
      }
      case 'm' -> setDate(letter, number(2, 1, 12));
      case 'b', 'h', 'B' -> setDate('b', name(TimeFormat.MONTHS, letter == 'B') + 1);
      case 'd' -> setDate(letter, number(2, 1, 31));
      case 'j' -> setDate(letter, number(3, 1, 366));
      case 'U', 'W' -> setDate(letter, number(2, 0, 53));
      case 'V' -> setDate(letter, number(2, 1, 53));
      case 'w' -> setDate(letter, number(1, 0, 6));
      case 'u' -> setDate(letter, number(1, 1, 7));
      case 'a', 'A' -> name(TimeFormat.DAYS, letter == 'A');
      case 'H' -> hour = number(2, 0, 23);
      case 'I' -> hour = number(2, 1, 12);
      case 'p' -> halfDay = 12 * name(List.of("AM", "PM"), true);
      case 'M' -> minute = number(2, 0, 59);
      case 'S' -> second = number(2, 0, 59);
      case 'g' -> readFraction(3);
      case 'f' -> readFraction(6);
      case 'n' -> readFraction(9);
      case 'z' -> {
        offsetSeconds = cursor.skip('Z') ? 0 : TemporalParser.readOffset(cursor);
        fits &= !Double.isNaN(offsetSeconds);
      }
      case 'Z' -> {
        zoneName = TemporalParser.readZoneName(cursor);
        fits &= !zoneName.isEmpty();
      }
      default -> throw WarpException.internal("The specifier %" + letter + " has no reader");
    }
  }

  private void setDate(char letter, int value) {
    fits &= date.set(letter, value);
  }

  private int number(int digits, int least, int most) {
    int value = (int) cursor.digits(digits);
    fits &= value >= least && value <= most;
    return value;
  }

  private void readFraction(int digits) {
    int start = cursor.position();
    fractionNanos =
        number(digits, 0, Integer.MAX_VALUE) * Numbers.powerOfTen(9 - (cursor.position() - start));
  }

  private int name(List<String> names, boolean whole) {
    for (int index = 0; index < names.size(); index++) {
      if (cursor.skipWord(whole ? names.get(index) : names.get(index).substring(0, 3))) {
        return index;
      }
    }
    fits = false;
    return 0;
  }
}
