package org.warpsql.function.time;

import org.warpsql.common.Exact;
import org.warpsql.function.Row;
import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.TypeKind;

/** The distance between two dates or times, counted in a {@link DatePart}. */
final class Differences {
  private Differences() {}

  /** date_diff: the boundaries of the part that lie between the second argument and the third. */
  static void boundaries(DatePart named, Row row) {
    DatePart part = unitFor(named, row);
    Moment start = row.moment(1);
    Moment end = row.moment(2);
    double days = (double) end.days() - start.days();
    if (part.micros() > 0) {
      double steps =
          Math.floor(end.micros() / part.micros()) - Math.floor(start.micros() / part.micros());
      setCount(row, days, Interval.MICROS_PER_DAY / part.micros(), steps);
    } else if (part.days() > 0) {
      row.set(Numbers.truncate(days / part.days()));
    } else {
      row.set(ordinal(part, end.days()) - ordinal(part, start.days()));
    }
  }

  /** date_sub: the whole parts that fit between the second argument and the third. */
  static void wholeParts(DatePart named, Row row) {
    DatePart part = unitFor(named == DatePart.ISO_YEAR ? DatePart.YEAR : named, row);
    int sign = row.compare(2, 1) < 0 ? -1 : 1;
    Moment start = row.moment(sign < 0 ? 2 : 1);
    Moment end = row.moment(sign < 0 ? 1 : 2);
    double days = (double) end.days() - start.days();
    double micros = end.micros() - start.micros();
    if (part.micros() > 0) {
      setCount(
          row,
          sign * days,
          Interval.MICROS_PER_DAY / part.micros(),
          sign * Math.floor(micros / part.micros()));
    } else if (part.days() > 0) {
      row.set(sign * Math.floor((micros < 0 ? days - 1 : days) / part.days()));
    } else if (row.type(1).kind() == TypeKind.TIMESTAMPTZ) {
      // With a zone DuckDB counts from the first moment, even if that is the later one.
      row.set(Numbers.truncate(wholeMonths(row.moment(1), row.moment(2), sign) / part.months()));
    } else {
      row.set(sign * Math.floor(wholeMonths(start, end, 1) / part.months()));
    }
  }

  /** Returns the most months that can be added to the start, in a direction, within the end. */
  private static double wholeMonths(Moment start, Moment end, int direction) {
    double months =
        TimeArithmetic.monthNumber(end.days()) - TimeArithmetic.monthNumber(start.days());
    double spareDays = end.days() - TimeArithmetic.addMonths(start.days(), months);
    double spare = spareDays == 0 ? end.micros() - start.micros() : spareDays;
    return spare * direction < 0 ? months - direction : months;
  }

  /** age: the first argument less the second, field by field as on a calendar. */
  static void age(Row row) {
    row.set(age(row.moment(0), row.moment(1), row.compare(0, 1) < 0 ? -1 : 1));
  }

  /** The sign is given, since local times need not be in the order of their instants. */
  static Interval age(Moment first, Moment second, int sign) {
    Moment start = sign < 0 ? first : second;
    Moment end = sign < 0 ? second : first;
    double months =
        TimeArithmetic.monthNumber(end.days()) - TimeArithmetic.monthNumber(start.days());
    double days = Calendar.day(end.days()) - Calendar.day(start.days());
    double micros = end.micros() - start.micros();
    if (micros < 0) {
      micros += Interval.MICROS_PER_DAY;
      days--;
    }
    if (days < 0) {
      days += Calendar.daysInMonth(Calendar.year(start.days()), Calendar.month(start.days()));
      months--;
    }
    return Intervals.of(sign * months, sign * days, sign * micros);
  }

  private static DatePart unitFor(DatePart named, Row row) {
    DatePart part = named.asUnit();
    if (row.type(1).kind() == TypeKind.TIME && !part.isOfClock()) {
      throw part.notOf("TIME");
    }
    return part;
  }

  private static double ordinal(DatePart part, int days) {
    if (part == DatePart.ISO_YEAR) {
      return Calendar.isoYear(days);
    }
    return part.months() < 12
        ? Numbers.truncate(TimeArithmetic.monthNumber(days) / part.months())
        : Numbers.truncate(Calendar.year(days) * 12.0 / part.months());
  }

  private static void setCount(Row row, double days, double perDay, double steps) {
    if (Exact.isSmall(2 * days * perDay)) {
      row.set(days * perDay + steps);
    } else {
      row.setChecked(
          Exact.toBig(days).multiply(Exact.toBig(perDay)).add(Exact.toBig(steps)),
          "the difference");
    }
  }
}
