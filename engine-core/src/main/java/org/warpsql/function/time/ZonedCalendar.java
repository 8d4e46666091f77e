package org.warpsql.function.time;

import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.TimeZone;

/** Arithmetic on instants by the calendar of a zone, whose days may have 23 or 25 hours. */
record ZonedCalendar(TimeZone zone) {
  private static final double MICROS_PER_MONTH = 30.436875 * Interval.MICROS_PER_DAY;

  /** Adds months and then days. The time goes last, or first if any of the three is negative. */
  Moment add(Moment instant, Interval span) {
    boolean timeFirst = span.months() < 0 || span.days() < 0 || span.micros() < 0;
    Moment start = timeFirst ? addMicros(instant, span.micros()) : instant;
    Moment end = addDays(addMonths(start, span.months()), span.days());
    Moment result = timeFirst ? end : addMicros(end, span.micros());
    TimeArithmetic.checkPrecise(instant, result);
    return result;
  }

  /** Returns the whole days from one instant to another, and the time that is left. */
  Interval subtract(Moment end, Moment start) {
    boolean backward = TimeArithmetic.microsBetween(start, end) < 0;
    Moment first = backward ? end : start;
    Moment last = backward ? start : end;
    double days = wholeSteps(first, last, DatePart.DAY);
    double micros = TimeArithmetic.microsBetween(addDays(first, days), last);
    return backward ? Intervals.of(0, -days, -micros) : Intervals.of(0, days, micros);
  }

  /** Minutes and smaller units keep the instant's offset, even where the time occurs twice. */
  Moment truncate(DatePart unit, Moment instant) {
    Moment local = zone.toLocal(instant);
    Moment start =
        unit == DatePart.ERA || unit.months() > DatePart.YEAR.months()
            ? truncateWithinEra(unit, local)
            : Truncation.truncate(unit, local);
    boolean keepsOffset = unit.micros() > 0 && unit != DatePart.HOUR;
    return keepsOffset ? start.plusSeconds(-zone.offsetAt(instant)) : zone.toInstant(start);
  }

  /** Reads a part of a local time. This calendar counts years BC from 1, backward. */
  static double part(DatePart part, Moment local) {
    return part == DatePart.YEAR || part == DatePart.DECADE
        ? Math.floor(yearOfEra(local) * 12.0 / part.months())
        : Extraction.ofMoment(part, local);
  }

  private static Moment truncateWithinEra(DatePart unit, Moment local) {
    int year = yearOfEra(local);
    int first = unit == DatePart.ERA ? 0 : year - year % (unit.months() / 12);
    return Moment.of(
        Calendar.wideDays(Calendar.year(local.days()) > 0 ? first : 1 - first, 1, 1), 0);
  }

  private static int yearOfEra(Moment local) {
    int year = Calendar.year(local.days());
    return year > 0 ? year : 1 - year;
  }

  /** Returns how many units of a day or more fit between two instants, with a sign. */
  double wholeUnits(DatePart unit, Moment start, Moment end) {
    return unit.days() > 0
        ? Numbers.truncate(wholeSteps(start, end, DatePart.DAY) / unit.days())
        : Numbers.truncate(wholeSteps(start, end, DatePart.MONTH) / unit.months());
  }

  /** Rounds down to a multiple of some days or some months from a local time. */
  Moment bucket(Moment instant, Interval width, Moment localOrigin) {
    Moment origin = zone.toInstant(localOrigin);
    DatePart unit = width.months() > 0 ? DatePart.MONTH : DatePart.DAY;
    double length = width.months() + width.days();
    double steps = Numbers.truncate(wholeSteps(origin, instant, unit) / length) * length;
    Moment start = step(origin, unit, steps);
    return TimeArithmetic.microsBetween(start, instant) < 0 ? step(start, unit, -length) : start;
  }

  /** Returns the most days or months that can be stepped from the start without passing the end. */
  private double wholeSteps(Moment start, Moment end, DatePart unit) {
    double distance = TimeArithmetic.microsBetween(start, end);
    double sign = Math.signum(distance);
    double length = unit == DatePart.DAY ? Interval.MICROS_PER_DAY : MICROS_PER_MONTH;
    double steps = Math.floor(Math.abs(distance) / length) + 1;
    while (steps > 0
        && sign * TimeArithmetic.microsBetween(step(start, unit, sign * steps), end) < 0) {
      steps--;
    }
    return sign * steps + 0.0;
  }

  private Moment step(Moment instant, DatePart unit, double count) {
    return unit == DatePart.DAY ? addDays(instant, count) : addMonths(instant, count);
  }

  private Moment addMonths(Moment instant, double months) {
    if (months == 0) {
      return instant;
    }
    Moment local = zone.toLocal(instant);
    return zone.toInstant(
        Moment.of(TimeArithmetic.addMonths(local.days(), months), local.micros()));
  }

  /**
   * Adds 24 hours for each day, then makes up for a change of offset unless that time is skipped.
   */
  private Moment addDays(Moment instant, double days) {
    Moment moved = Moment.of(instant.days() + days, instant.micros());
    int offset = zone.offsetAt(moved);
    int correction = (zone.offsetAt(instant) - offset) % 86_400;
    Moment corrected = moved.plusSeconds(correction);
    return correction < 0 && zone.offsetAt(corrected) != offset ? moved : corrected;
  }

  private static Moment addMicros(Moment instant, double micros) {
    return Moment.of(instant.days(), instant.micros() + micros);
  }
}
