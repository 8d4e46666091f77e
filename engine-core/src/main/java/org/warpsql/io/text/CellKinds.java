package org.warpsql.io.text;

/** Says what single cells look like, which is how a header is told from data. */
public final class CellKinds {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

  private final NumberScanner withPoint = new NumberScanner('.');
  private final NumberScanner withComma = new NumberScanner(',');
  private final DateScanner dayFirst = new DateScanner(DatePattern.DAY_FIRST, false);
  private final DateScanner monthFirst = new DateScanner(DatePattern.MONTH_FIRST, false);

  /** What a cell looks like. A word for a missing value counts as empty. */
  public enum Kind {
    EMPTY,
    TEXT,
    YEAR,
    NUMBER,
    TIME,
    BOOLEAN;

    public boolean isValue() {
      return this != EMPTY && this != TEXT;
    }
  }

  public Kind of(byte[] cell, int first, int limit) {
    int start = Ascii.trimStart(cell, first, limit);
    int end = Ascii.trimEnd(cell, start, limit);
    if (start == end
        || Ascii.isNullWord(cell, start, end)
        || Ascii.isWord(cell, start, end, "nan")) {
      return Kind.EMPTY;
    }
    if (!Ascii.mayBeValue(cell, start, end)) {
      return Kind.TEXT;
    }
    if (withPoint.scan(cell, start, end) && !withPoint.isDoubtfullyAdorned()) {
      double value = end - start == 4 && withPoint.wholeDigits == 4 ? withPoint.toDouble() : 0;
      return value >= FIRST_YEAR && value <= LAST_YEAR ? Kind.YEAR : Kind.NUMBER;
    }
    if (withComma.scan(cell, start, end) && !withComma.isDoubtfullyAdorned()) {
      return Kind.NUMBER;
    }
    if (dayFirst.scanDate(cell, start, end)
        || monthFirst.scanDate(cell, start, end)
        || dayFirst.scanTimeOfDay(cell, start, end)) {
      return Kind.TIME;
    }
    return Ascii.isWord(cell, start, end, "true") || Ascii.isWord(cell, start, end, "false")
        ? Kind.BOOLEAN
        : Kind.TEXT;
  }

  public boolean isWholeNumber(byte[] cell, int start, int end) {
    return withComma.scan(cell, start, end) && !withComma.hasDecimalMark;
  }
}
