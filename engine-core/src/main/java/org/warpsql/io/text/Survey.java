package org.warpsql.io.text;

import org.jspecify.annotations.Nullable;
import org.warpsql.io.TextEntries;

/** What a file's columns prove about its decimal mark and date order, for those that do not. */
final class Survey {
  private static final int SURVEYED_SPELLINGS = 2048;
  private static final int CONVINCING_SPELLINGS = 256;

  private final char delimiter;
  private boolean sawDayFirst;
  private boolean sawMonthFirst;

  boolean sawDecimalPoint;
  boolean sawDecimalComma;

  /** Whether a column has only numbers such as 41,500, whose comma may well separate thousands. */
  boolean sawCommaGroups;

  /** Whether a column has €1.234, or mixes 12.500 and 950, as no writer of decimals would. */
  boolean sawPointGroups;

  /** Whether a column has dates with dots. Most who write those also write a decimal comma. */
  boolean sawDottedDates;

  Survey(char delimiter) {
    this.delimiter = delimiter;
  }

  void add(TextEntries spellings) {
    sawDecimalPoint = sawDecimalPoint || provesMark(spellings, '.');
    sawDecimalComma = sawDecimalComma || provesMark(spellings, ',');
    DateRange dayFirst = new DateRange(spellings, DatePattern.DAY_FIRST);
    DateRange monthFirst = new DateRange(spellings, DatePattern.MONTH_FIRST);
    sawDottedDates |= dayFirst.fits && dayFirst.dotted;
    if (!DateRange.isYearFirst(spellings)) {
      sawDayFirst |= dayFirst.fits && !monthFirst.fits;
      sawMonthFirst |= monthFirst.fits && !dayFirst.fits;
    }
  }

  /** Returns the order that some columns prove and none contradicts. */
  @Nullable DatePattern dateOrder() {
    if (sawDayFirst == sawMonthFirst) {
      return null;
    }
    return sawDayFirst ? DatePattern.DAY_FIRST : DatePattern.MONTH_FIRST;
  }

  /** A column proves nothing if it may hold lists, or days with their months. */
  private boolean provesMark(TextEntries entries, char mark) {
    NumberScanner scanner = new NumberScanner(mark);
    byte[] bytes = entries.bytes();
    boolean proven = false;
    boolean groups = false;
    boolean endsInZero = false;
    boolean unmarked = false;
    boolean money = false;
    for (int entry = 1; entry < Math.min(entries.size(), SURVEYED_SPELLINGS); entry++) {
      int start = Ascii.trimStart(bytes, entries.offsets()[entry], entries.offsets()[entry + 1]);
      int end = Ascii.trimEnd(bytes, start, entries.offsets()[entry + 1]);
      if (scanner.scan(bytes, start, end)) {
        boolean doubtful = mark == ',' ? delimiter != ';' : delimiter == ';';
        groups |= scanner.hasDecimalMark && scanner.isAmbiguous();
        endsInZero |= scanner.hasDecimalMark && scanner.isAmbiguous() && bytes[end - 1] == '0';
        money |= scanner.unit() != 0 && scanner.unit() != '%';
        unmarked = unmarked || (!scanner.hasMark() && scanner.toDouble() > 0);
        proven |=
            scanner.hasDecimalMark && !scanner.isAmbiguous() && !(doubtful && scanner.mayBePair());
        if (proven && entry >= CONVINCING_SPELLINGS) {
          return true;
        }
      } else if (start < end && !Ascii.isNullWord(bytes, start, end)) {
        return false;
      }
    }
    sawCommaGroups |= mark == ',' && groups && !proven;
    sawPointGroups |= mark == '.' && (money ? groups : endsInZero && unmarked) && !proven;
    return proven;
  }
}
