package org.warpsql.type;

/** The proleptic Gregorian calendar, on days since 1970-01-01. Year 0 is 1 BC. */
public final class Calendar {
  /** The greatest stored DATE. Its negation is the least. */
  public static final int MAX_DAYS = Integer.MAX_VALUE - 1;

  /** 0001-01-01. */
  public static final int FIRST_DAY_AD = -719_162;

  private static final int DAYS_PER_ERA = 146_097;
  private static final int YEARS_PER_ERA = 400;
  private static final int DAYS_FROM_MARCH_TO_JANUARY = 306;

  /** Days from 0000-03-01 to 1970-01-01. Years that start in March end with their leap day. */
  private static final double EPOCH_SHIFT = 719_468;

  private static final int MAX_YEAR = 5_881_580;

  private Calendar() {}

  /** Returns whether the date exists and a DATE can hold it. */
  public static boolean isValid(int year, int month, int day) {
    return month >= 1
        && month <= 12
        && day >= 1
        && day <= daysInMonth(year, month)
        && year >= -MAX_YEAR
        && year <= MAX_YEAR
        && Math.abs(wideDays(year, month, day)) <= MAX_DAYS;
  }

  /** Returns the day number of a valid date. */
  public static int days(int year, int month, int day) {
    return (int) wideDays(year, month, day);
  }

  /** Returns the day number of a date that may lie beyond the range of DATE. */
  public static double wideDays(int year, int month, int day) {
    int marchYear = month <= 2 ? year - 1 : year;
    double era = Math.floor((double) marchYear / YEARS_PER_ERA);
    int yearOfEra = (int) (marchYear - era * YEARS_PER_ERA);
    int dayOfYear = daysBeforeMarchMonth((month + 9) % 12) + day - 1;
    return era * DAYS_PER_ERA + daysBeforeYearOfEra(yearOfEra) + dayOfYear - EPOCH_SHIFT;
  }

  public static int year(int days) {
    int era = (int) Math.floor((days + EPOCH_SHIFT) / DAYS_PER_ERA);
    int dayOfEra = dayOfEra(days);
    int yearOfEra = yearOfEra(dayOfEra);
    int dayOfYear = dayOfEra - daysBeforeYearOfEra(yearOfEra);
    return era * YEARS_PER_ERA + yearOfEra + dayOfYear / DAYS_FROM_MARCH_TO_JANUARY;
  }

  public static int month(int days) {
    return (marchMonth(dayOfMarchYear(days)) + 2) % 12 + 1;
  }

  public static int day(int days) {
    int dayOfYear = dayOfMarchYear(days);
    return dayOfYear - daysBeforeMarchMonth(marchMonth(dayOfYear)) + 1;
  }

  /** Returns 1 for the first of January. */
  public static int dayOfYear(int days) {
    return (int) (days - wideDays(year(days), 1, 1)) + 1;
  }

  /** Returns 1 for Monday to 7 for Sunday. */
  public static int isoDayOfWeek(int days) {
    return (days % 7 + 10) % 7 + 1;
  }

  /** Returns the year that holds the Thursday of the day's week. */
  public static int isoYear(int days) {
    return year(days - isoDayOfWeek(days) + 4);
  }

  /** Returns the week of the {@link #isoYear}, from 1. */
  public static int isoWeek(int days) {
    return (dayOfYear(days - isoDayOfWeek(days) + 4) - 1) / 7 + 1;
  }

  public static int daysInMonth(int year, int month) {
    if (month == 2) {
      return year % 4 == 0 && (year % 100 != 0 || year % YEARS_PER_ERA == 0) ? 29 : 28;
    }
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
  }

  private static int dayOfEra(int days) {
    double shifted = days + EPOCH_SHIFT;
    return (int) (shifted - Math.floor(shifted / DAYS_PER_ERA) * DAYS_PER_ERA);
  }

  private static int yearOfEra(int dayOfEra) {
    int estimate = Math.min(dayOfEra / 365, YEARS_PER_ERA - 1);
    return daysBeforeYearOfEra(estimate) > dayOfEra ? estimate - 1 : estimate;
  }

  private static int daysBeforeYearOfEra(int yearOfEra) {
    return yearOfEra * 365 + yearOfEra / 4 - yearOfEra / 100;
  }

  private static int dayOfMarchYear(int days) {
    int dayOfEra = dayOfEra(days);
    return dayOfEra - daysBeforeYearOfEra(yearOfEra(dayOfEra));
  }

  /** From March on, every five months have 153 days. */
  private static int daysBeforeMarchMonth(int marchMonth) {
    return (153 * marchMonth + 2) / 5;
  }

  private static int marchMonth(int dayOfMarchYear) {
    return (5 * dayOfMarchYear + 2) / 153;
  }
}
