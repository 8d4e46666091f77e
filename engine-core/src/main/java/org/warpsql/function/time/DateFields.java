package org.warpsql.function.time;

import org.warpsql.type.Calendar;

/**
 * The fields of a date that strptime has read. They can name a day in several ways, and those of a
 * month and its day go before the others.
 */
final class DateFields {
  private static final int FIRST_YEAR = 1900;
  private static final int DAYS_PER_WEEK = 7;

  /** The way in which the fields so far name a day. */
  private enum Way {
    NONE,
    YEAR,
    MONTH_AND_DAY,
    DAY_OF_YEAR,
    WEEK_FROM_SUNDAY,
    WEEK_FROM_MONDAY,
    ISO_WEEK
  }

  private Way way = Way.NONE;
  private int year = FIRST_YEAR;
  private int month = 1;
  private int day = 1;
  private int dayOfYear;
  private int week;

  /** From 0 for Sunday. This and the following are -1 until they are read. */
  private int weekday = -1;

  private int isoYear = -1;
  private int isoWeek = -1;
  private int isoWeekday = -1;

  /** Takes the value of a specifier, and returns false if it is at odds with an earlier one. */
  boolean set(char letter, int value) {
    boolean agrees = true;
    switch (letter) {
      case 'Y' -> {
        year = value;
        way = way == Way.NONE || way == Way.ISO_WEEK ? Way.YEAR : way;
      }
      case 'b' -> month = value;
      case 'm' -> {
        month = value;
        way = Way.MONTH_AND_DAY;
      }
      case 'd' -> {
        day = value;
        way = Way.MONTH_AND_DAY;
      }
      case 'j' -> {
        dayOfYear = value;
        agrees = countWithinYear(Way.DAY_OF_YEAR);
      }
      case 'U', 'W' -> {
        week = value;
        agrees = countWithinYear(letter == 'U' ? Way.WEEK_FROM_SUNDAY : Way.WEEK_FROM_MONDAY);
      }
      case 'w' -> weekday = value;
      case 'G' -> {
        agrees = way == Way.YEAR || countIsoWeeks(isoYear);
        isoYear = value;
      }
      case 'V' -> {
        agrees = countIsoWeeks(isoWeek);
        isoWeek = value;
      }
      default -> {
        agrees = isoWeekday < 0;
        isoWeekday = value;
      }
    }
    return agrees;
  }

  boolean isValid() {
    return way.compareTo(Way.MONTH_AND_DAY) > 0 || Calendar.isValid(year, month, day);
  }

  /** Returns the day, or fails if the calendar has none such. */
  int days() {
    return switch (way) {
      case DAY_OF_YEAR -> Calendar.days(year, 1, 1) + dayOfYear - 1;
      case WEEK_FROM_SUNDAY -> dayInWeeks(0);
      case WEEK_FROM_MONDAY -> dayInWeeks(1);
      case ISO_WEEK ->
          mondayOf(Calendar.days(isoYear < 0 ? FIRST_YEAR : isoYear, 1, 4))
              + DAYS_PER_WEEK * Math.max(0, isoWeek - 1)
              + Math.max(0, isoWeekday - 1);
      default -> DateBuilding.checkedDays(year, month, day);
    };
  }

  private boolean countWithinYear(Way wanted) {
    if (way == Way.NONE || way == Way.YEAR) {
      way = wanted;
      return true;
    }
    return way == Way.MONTH_AND_DAY;
  }

  private boolean countIsoWeeks(int earlierValue) {
    way = way == Way.NONE ? Way.ISO_WEEK : way;
    return way == Way.MONTH_AND_DAY || (way == Way.ISO_WEEK && earlierValue < 0);
  }

  /** Week 0 starts before the year does. */
  private int dayInWeeks(int firstWeekday) {
    int newYear = Calendar.days(year, 1, 1);
    int start = mondayOf(newYear) + firstWeekday - 1;
    int weekZero = start >= newYear ? start - DAYS_PER_WEEK : start;
    int within = weekday < 0 ? 0 : (weekday + DAYS_PER_WEEK - firstWeekday) % DAYS_PER_WEEK;
    return weekZero + DAYS_PER_WEEK * week + within;
  }

  private static int mondayOf(int days) {
    return days - Calendar.isoDayOfWeek(days) + 1;
  }
}
