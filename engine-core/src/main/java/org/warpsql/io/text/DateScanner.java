package org.warpsql.io.text;

import org.warpsql.type.Calendar;

/** Takes apart a date, a time of day, or a date with a time and perhaps an offset from UTC. */
final class DateScanner {
  /** In English, German, French, Spanish, Italian, Portuguese and Dutch. */
  private static final Words MONTHS =
      new Words(
          "january janvier enero gennaio janeiro januari"
              + "|february février febrero febbraio fevereiro februari"
              + "|march märz mrz mars marzo março maart mrt|april avril abril aprile"
              + "|may mai mayo maggio maio mei|june juni juin junio giugno junho"
              + "|july juli juillet julio luglio julho|august août agosto augustus"
              + "|september septembre septiembre settembre setembro"
              + "|october oktober octobre octubre ottobre outubro"
              + "|november novembre noviembre novembro"
              + "|december dezember décembre diciembre dicembre dezembro");

  private static final Words WEEKDAYS =
      new Words("monday tuesday wednesday thursday friday saturday sunday");

  /** What follows a year, a month and a day in Chinese, Japanese and Korean. */
  private static final Words PART_SIGNS = new Words("年 년|月 월|日 일");

  private static final int SIGN_BYTES = 3;
  private static final int NAME_LETTERS = 3;
  private static final int NANO_DIGITS = 9;

  /** Two-digit years from this one on are in the 1900s, as in POSIX. */
  private static final int CENTURY_PIVOT = 69;

  private final DatePattern pattern;
  private final boolean patternGiven;
  private final int[] parts = new int[3];
  private final int[] lengths = new int[3];
  private byte[] bytes = {};
  private int position;
  private int end;
  private int digitCount;
  private int namedPart;
  private int separator;
  private boolean spacedOrNamed;

  int days;
  double nanos;
  int offsetSeconds;
  boolean hasTime;
  boolean hasOffset;
  boolean hasShortYear;
  boolean isIso;

  /** Whether only the pattern told day from month, and what reading them the other way gives. */
  boolean usedPattern;

  boolean swapIsValid;
  boolean swapDiffers;

  DateScanner(DatePattern pattern, boolean patternGiven) {
    this.pattern = pattern;
    this.patternGiven = patternGiven;
  }

  boolean isDotted() {
    return separator == '.';
  }

  boolean scanTimeOfDay(byte[] text, int start, int limit) {
    begin(text, start, limit);
    // Without seconds or a two-digit hour, 1:10 is as likely to be a ratio.
    return limit - start > 4 && scanClock() && position == end;
  }

  boolean scanDate(byte[] text, int start, int limit) {
    begin(text, start, limit);
    if (Ascii.isLetter(peek()) && scanName(WEEKDAYS) > 0) {
      skip(',');
      skip(' ');
    }
    if (!scanParts() || !assignParts()) {
      return false;
    }
    if (position == end) {
      return true;
    }
    skip(',');
    if (hasTime || !(skip('T') || skip(' ') || skip(':'))) {
      return false;
    }
    hasTime = true;
    skipWord("at ");
    position = Ascii.trimStart(bytes, position, end);
    // JavaScript ends a date with the name of its zone in brackets.
    return scanClock() && scanOffset() && (position == end || (skip(' ') && skip('(')));
  }

  /** Returns whether the date is three pairs of digits with dashes, as many codes are. */
  boolean mayBeCode() {
    return hasShortYear && namedPart < 0 && separator == '-' && !hasTime;
  }

  private void begin(byte[] text, int start, int limit) {
    bytes = text;
    position = start;
    end = limit;
    nanos = 0;
    offsetSeconds = 0;
    hasTime = false;
    hasOffset = false;
    namedPart = -1;
    separator = 0;
  }

  private boolean scanParts() {
    if (pattern.compactYearDigits() > 0 && scanCompactParts()) {
      return true;
    }
    boolean sameSeparators = true;
    for (int part = 0; part < 3; part++) {
      if (part > 0) {
        int found = scanSeparator(part);
        if (found == 0 && namedPart != part - 1 && !Ascii.isLetter(peek())) {
          return false;
        }
        boolean spaced = skip(' ');
        sameSeparators &= (part == 1 || found == separator) && (!spaced || found == '.');
        spacedOrNamed = spaced || namedPart >= 0;
        separator = found;
        skipWord("de ");
      }
      if (!scanPart(part)) {
        return false;
      }
    }
    boolean closed = lengths[0] == 4 && skipSign(2);
    // In Hungary, Croatia and Korea a dot follows the last part too.
    if (isDotted()) {
      skip('.');
    }
    return namedPart >= 0 || patternGiven || closed || (sameSeparators && separator > ',');
  }

  /** Reads what stands before a part and returns it, or 0. */
  private int scanSeparator(int part) {
    int found = peek();
    if (skip('-') || skip('/') || skip('.') || skip(',') || skip(' ')) {
      return found;
    }
    return skipSign(part - 1) ? ' ' : 0;
  }

  private boolean skipSign(int part) {
    boolean found =
        peek() < 0
            && end - position >= SIGN_BYTES
            && PART_SIGNS.groupOf(bytes, position, position + SIGN_BYTES) == part;
    position += found ? SIGN_BYTES : 0;
    return found;
  }

  private boolean scanPart(int part) {
    if (Ascii.isLetter(peek())) {
      boolean first = namedPart < 0;
      namedPart = part;
      parts[part] = scanName(MONTHS);
      lengths[part] = 0;
      return first && parts[part] > 0;
    }
    // C puts the time before the year: Mar 25 10:00:00 2024.
    if (part == 2 && namedPart == 0 && end - position > 2 && bytes[position + 2] == ':') {
      hasTime = true;
      if (!scanClock() || !(Ascii.isDigit(peek()) || scanOffset())) {
        return false;
      }
      skip(' ');
    }
    parts[part] = scanNumber(4);
    lengths[part] = digitCount;
    if (part < 2 && !skipWord("st") && !skipWord("nd") && !skipWord("rd")) {
      skipWord("th");
    }
    return digitCount > 0;
  }

  private boolean scanCompactParts() {
    int start = position;
    for (int part = 0; part < 3; part++) {
      lengths[part] = pattern.order().charAt(part) == 'y' ? pattern.compactYearDigits() : 2;
      parts[part] = scanNumber(lengths[part]);
      if (digitCount < lengths[part]) {
        position = start;
        return false;
      }
    }
    return true;
  }

  private boolean assignParts() {
    String order = order();
    int yearPart = order.indexOf('y');
    int month = parts[order.indexOf('m')];
    int day = parts[order.indexOf('d')];
    int year = parts[yearPart];
    hasShortYear = lengths[yearPart] == 2;
    if (hasShortYear) {
      year += year >= CENTURY_PIVOT ? 1900 : 2000;
      // Three short numbers are more often a version or a code, unless they are spelled as a date.
      boolean padded = lengths[0] == 2 && lengths[1] == 2;
      if (!patternGiven && namedPart < 0 && separator != '/' && !padded) {
        return false;
      }
    } else if (lengths[yearPart] != 4) {
      return false;
    }
    int longest = Math.max(lengths[order.indexOf('m')], lengths[order.indexOf('d')]);
    isIso = yearPart == 0 && !hasShortYear && separator == '-' && lengths[1] + lengths[2] == 4;
    boolean version =
        yearPart == 0
            && isDotted()
            && lengths[1] + lengths[2] < 4
            && !patternGiven
            && !spacedOrNamed;
    if (year < 1 || longest > 2 || version || !Calendar.isValid(year, month, day)) {
      return false;
    }
    days = Calendar.days(year, month, day);
    swapIsValid = day <= 12;
    swapDiffers = day != month;
    return true;
  }

  private String order() {
    usedPattern = namedPart < 0 && lengths[0] != 4;
    if (namedPart == 0) {
      return "mdy";
    }
    if (lengths[0] == 4) {
      return pattern.order().charAt(0) == 'y' && namedPart < 0 ? pattern.order() : "ymd";
    }
    if (namedPart < 0 || (patternGiven && pattern.order().charAt(namedPart) == 'm')) {
      return pattern.order();
    }
    return namedPart == 1 ? "dmy" : "ydm";
  }

  private boolean scanClock() {
    int hour = scanNumber(2);
    if (digitCount == 0 || !skip(':')) {
      return false;
    }
    int minute = scanNumber(2);
    boolean valid = digitCount == 2 && minute < 60;
    int second = 0;
    if (skip(':')) {
      second = scanNumber(2);
      valid &= digitCount == 2 && second < 60;
      if (skip('.') || skip(',')) {
        nanos = scanNumber(NANO_DIGITS);
        valid &= digitCount > 0;
        for (int place = digitCount; place < NANO_DIGITS; place++) {
          nanos *= 10;
        }
      }
    }
    // Browsers and spreadsheets put a narrow no-break space before AM and PM.
    if (!skip(' ') && peek() == (byte) 0xE2 && end - position > 3) {
      position += bytes[position + 1] == (byte) 0x80 && bytes[position + 2] == (byte) 0xAF ? 3 : 0;
    }
    boolean afternoon = skipWord("pm") || skipWord("p.m.");
    if (afternoon || skipWord("am") || skipWord("a.m.")) {
      valid &= hour >= 1 && hour <= 12;
      hour = hour % 12 + (afternoon ? 12 : 0);
    }
    nanos += ((hour * 60 + minute) * 60 + second) * 1e9;
    return valid && hour < 24;
  }

  private boolean scanOffset() {
    skip(' ');
    hasOffset = position < end;
    if (!skipWord("z") && !skipWord("utc")) {
      skipWord("gmt");
    }
    boolean west = skip('-');
    if (!west && !skip('+')) {
      return true;
    }
    int hours = scanNumber(2);
    boolean valid = digitCount == 2 && hours < 24;
    skip(':');
    int minutes = scanNumber(2);
    offsetSeconds = (west ? -60 : 60) * (hours * 60 + minutes);
    return valid && digitCount != 1 && minutes < 60;
  }

  /** Reads a name or its start, and returns its group from 1, or else 0 without moving. */
  private int scanName(Words names) {
    int last = Ascii.wordEnd(bytes, position, end);
    int group =
        last - position < NAME_LETTERS ? Words.NONE : names.groupOfStart(bytes, position, last);
    position = group == Words.NONE ? position : last;
    return group + 1;
  }

  private int scanNumber(int mostDigits) {
    int value = 0;
    digitCount = 0;
    while (digitCount < mostDigits && Ascii.isDigit(peek())) {
      value = value * 10 + bytes[position++] - '0';
      digitCount++;
    }
    return value;
  }

  private int peek() {
    return position < end ? bytes[position] : 0;
  }

  private boolean skip(char expected) {
    boolean found = peek() == expected;
    position += found ? 1 : 0;
    return found;
  }

  private boolean skipWord(String word) {
    boolean found = Ascii.isLetter(peek()) && Ascii.startsWith(bytes, position, end, word);
    position += found ? word.length() : 0;
    return found;
  }
}
