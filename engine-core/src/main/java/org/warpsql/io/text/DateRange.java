package org.warpsql.io.text;

import org.warpsql.io.TextEntries;
import org.warpsql.type.Calendar;

/** What one order of day, month and year makes of the first spellings of a column. */
final class DateRange {
  private static final int SURVEYED_SPELLINGS = 2048;

  /** Read in the wrong order, days become years, which spreads dates out far more than this. */
  private static final int TELLING_RATIO = 8;

  private int first = Integer.MAX_VALUE;
  private int last = Integer.MIN_VALUE;
  private boolean rises;
  private boolean falls;

  /** Whether the spellings are dates that need an order, and this one reads them all. */
  boolean fits;

  boolean dotted;
  private boolean shortYears;

  DateRange(TextEntries entries, DatePattern pattern) {
    DateScanner scanner = new DateScanner(pattern, false);
    byte[] bytes = entries.bytes();
    int previous = 0;
    for (int entry = 1; entry < Math.min(entries.size(), SURVEYED_SPELLINGS); entry++) {
      int start = Ascii.trimStart(bytes, entries.offsets()[entry], entries.offsets()[entry + 1]);
      int end = Ascii.trimEnd(bytes, start, entries.offsets()[entry + 1]);
      if (scanner.scanDate(bytes, start, end) && scanner.usedPattern) {
        rises |= fits && scanner.days > previous;
        falls |= fits && scanner.days < previous;
        previous = scanner.days;
        first = Math.min(first, previous);
        last = Math.max(last, previous);
        dotted = scanner.isDotted();
        shortYears = scanner.hasShortYear;
        fits = true;
      } else if (start < end && !Ascii.isNullWord(bytes, start, end)) {
        fits = false;
        return;
      }
    }
  }

  /** Returns whether dates such as 24/03/25 make much better sense with the year first. */
  static boolean isYearFirst(TextEntries entries) {
    DateRange yearFirst = new DateRange(entries, DatePattern.YEAR_FIRST);
    return yearFirst.fits
        && yearFirst.shortYears
        && yearFirst.beats(new DateRange(entries, DatePattern.DAY_FIRST))
        && yearFirst.beats(new DateRange(entries, DatePattern.MONTH_FIRST));
  }

  private boolean beats(DateRange yearLast) {
    if (!yearLast.fits) {
      return true;
    }
    // The first or last day of a month, in one year after another, would be 2001, 2030 or 2031.
    return last >= Calendar.days(2002, 1, 1)
        && first < Calendar.days(2030, 1, 1)
        && (isSorted() || !yearLast.isSorted())
        && TELLING_RATIO * (last - first) < yearLast.last - yearLast.first;
  }

  private boolean isSorted() {
    return !(rises && falls);
  }
}
