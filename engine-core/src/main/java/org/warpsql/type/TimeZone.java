package org.warpsql.type;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;

/** A time zone, whose rules come from the host. Offsets are seconds east of Greenwich. */
public final class TimeZone {
  public static final TimeZone UTC = new TimeZone("UTC");

  private static final int SECONDS_PER_HOUR = 3600;
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int CACHED_DAYS = 1 << 13;
  private static final int MOST_SPELLINGS = 1000;
  private static final Map<String, TimeZone> BY_SPELLING = new HashMap<>();

  private final String name;

  /** Asking the host takes microseconds, so each day's answer is kept, at its number's low bits. */
  private @Nullable Day @Nullable [] days;

  /** A day in UTC, with the one second at which its offset changes, if it does. */
  private record Day(int number, int before, int change, int after) {}

  private TimeZone(String name) {
    this.name = name;
  }

  /** Returns the zone of a name in any case, such as Europe/Oslo or UTC+2, or null. */
  public static @Nullable TimeZone find(String spelling) {
    // Intl takes milliseconds to start, which a database in UTC should not wait for.
    TimeZone zone = spelling.equals(UTC.name) ? UTC : BY_SPELLING.get(spelling);
    if (zone != null) {
      return zone;
    }
    // Newer hosts also take a bare offset, which DuckDB does not.
    boolean isOffset = spelling.startsWith("+") || spelling.startsWith("-");
    String name = isOffset ? null : Host.get().timeZoneName(withoutOffset(spelling));
    if (name == null) {
      return null;
    }
    if (BY_SPELLING.size() == MOST_SPELLINGS) {
      BY_SPELLING.clear();
    }
    zone = name.equals(UTC.name) ? UTC : new TimeZone(name);
    BY_SPELLING.put(spelling, zone);
    return zone;
  }

  /** Returns the zone of a name, or fails with this code. */
  public static TimeZone named(String spelling, ErrorCode failure) {
    TimeZone zone = find(spelling);
    if (zone == null) {
      throw new WarpException(failure, "The time zone '" + spelling + "' is not known");
    }
    return zone;
  }

  /** UTC+02 is called Etc/GMT-2, with POSIX's sign. */
  private static String withoutOffset(String spelling) {
    if (!spelling.startsWith("UTC+") && !spelling.startsWith("UTC-")) {
      return spelling;
    }
    String digits = spelling.substring(4).replace(":", "");
    String hours = digits.length() == 4 && digits.endsWith("00") ? digits.substring(0, 2) : digits;
    String sign = spelling.charAt(3) == '+' ? "-" : "+";
    return "Etc/GMT"
        + sign
        + (hours.length() == 2 && hours.startsWith("0") ? hours.substring(1) : hours);
  }

  public String name() {
    return name;
  }

  public int offsetAt(Moment instant) {
    if (equals(UTC)) {
      return 0;
    }
    Day day = day(instant.days());
    return instant.nanos() < day.change() * 1e9 ? day.before() : day.after();
  }

  /**
   * Returns the most seconds, at most an hour, of which every offset and every time of a change is
   * a multiple, in some days after 1970.
   */
  public int grain(int firstDay, int lastDay) {
    int grain = SECONDS_PER_HOUR;
    for (int number = firstDay; number <= lastDay && !equals(UTC); number++) {
      Day day = day(number);
      grain =
          commonDivisor(
              commonDivisor(commonDivisor(grain, day.before()), day.after()), day.change());
    }
    return grain;
  }

  private static int commonDivisor(int first, int second) {
    return second == 0 ? Math.abs(first) : commonDivisor(second, first % second);
  }

  /** Returns what this zone's clocks show at an instant. */
  public Moment toLocal(Moment instant) {
    return instant.plusSeconds(offsetAt(instant));
  }

  /**
   * Returns the instant at which this zone's clocks show a time. Of a time that occurs twice it is
   * the later. A time that is skipped is read with the offset from before the change.
   */
  public Moment toInstant(Moment local) {
    if (equals(UTC)) {
      return local;
    }
    int after = offsetAt(local.plusSeconds(SECONDS_PER_DAY));
    Moment later = local.plusSeconds(-after);
    return offsetAt(later) == after
        ? later
        : local.plusSeconds(-offsetAt(local.plusSeconds(-SECONDS_PER_DAY)));
  }

  /** Writes an instant as a cast to VARCHAR does. */
  public String format(Moment instant) {
    return instant.infinity() != 0
        ? Infinities.text(instant.infinity())
        : TemporalText.ofTimestamp(toLocal(instant)) + formatOffset(instant);
  }

  /** Writes the offset at an instant as +02 or +05:30. */
  private String formatOffset(Moment instant) {
    int offset = offsetAt(instant);
    int minutes = Math.abs(offset) / 60;
    String hours = (offset < 0 ? "-" : "+") + NumberText.padded(Math.floor(minutes / 60.0), 2);
    return minutes % 60 == 0 ? hours : hours + ":" + NumberText.padded(minutes % 60, 2);
  }

  private Day day(int number) {
    if (days == null) {
      days = new Day[CACHED_DAYS];
    }
    Day day = days[number & (CACHED_DAYS - 1)];
    if (day == null || day.number() != number) {
      day = askHost(number);
      days[number & (CACHED_DAYS - 1)] = day;
    }
    return day;
  }

  private Day askHost(int number) {
    Host host = Host.get();
    double start = (double) number * SECONDS_PER_DAY;
    int before = host.timeZoneOffset(name, start);
    int after = host.timeZoneOffset(name, start + SECONDS_PER_DAY);
    int low = 0;
    int high = SECONDS_PER_DAY;
    while (before != after && high - low > 1) {
      int middle = (low + high) / 2;
      if (host.timeZoneOffset(name, start + middle) == before) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Day(number, before, high, after);
  }
}
