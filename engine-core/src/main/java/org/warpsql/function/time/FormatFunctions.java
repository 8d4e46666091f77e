package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.stay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Compiled;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.StatementZone;
import org.warpsql.function.cast.TemporalCasts;
import org.warpsql.function.cast.TemporalParser;
import org.warpsql.type.Calendar;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;

/** strftime and strptime. */
final class FormatFunctions {
  private FormatFunctions() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "strftime",
            "Writes a date or timestamp by a format such as `%Y-%m-%d`, which is constant except for a `TIMESTAMPTZ`.")
        .bind("dated, VARCHAR -> VARCHAR", call -> bindWrite(call, 0, 1))
        .bind("VARCHAR, dated -> VARCHAR", call -> bindWrite(call, 1, 0))
        .bind("TIMESTAMP_NS, VARCHAR -> VARCHAR", call -> bindWrite(call, 0, 1))
        .bind("VARCHAR, TIMESTAMP_NS -> VARCHAR", call -> bindWrite(call, 1, 0));
    registry
        .scalar(
            "strptime",
            "Reads a timestamp by a constant format, or by the first of a list that fits.")
        .mayFail()
        .bind("VARCHAR, VARCHAR -> TIMESTAMP", call -> bindRead(call, false))
        .bind("VARCHAR, VARCHAR[] -> TIMESTAMP", call -> bindRead(call, false));
    registry
        .scalar("try_strptime", "As strptime, with NULL for text that does not fit.")
        .bind("VARCHAR, VARCHAR -> TIMESTAMP", call -> bindRead(call, true))
        .bind("VARCHAR, VARCHAR[] -> TIMESTAMP", call -> bindRead(call, true));
  }

  /** Returns what gives each row's format. Only that of an instant may differ from row to row. */
  static Function<Row, TimeFormat> format(Binding call, int argument, boolean mayVary) {
    if (mayVary && call.constant(argument) == null) {
      call.setCanFail(true);
      Compiled<TimeFormat> formats = new Compiled<>((text, options) -> new TimeFormat(text));
      return row -> formats.of(row.text(argument), "");
    }
    TimeFormat format =
        new TimeFormat(((TextVector) call.requireConstant(argument, "format")).get(0));
    return row -> format;
  }

  private static RowFunction bindWrite(Binding call, int value, int formatArgument) {
    TimeZone zone = call.type(value).equals(SqlType.TIMESTAMPTZ) ? TimeZone.UTC : null;
    Function<Row, TimeFormat> format = format(call, formatArgument, zone != null && value == 0);
    return stay(row -> row.set(format.apply(row).write(row.moment(value), zone)));
  }

  private static RowFunction bindRead(Binding call, boolean orNull) {
    List<TimeFormat> formats = formatsToRead((TextVector) call.requireConstant(1, "format"));
    for (TimeFormat format : formats) {
      if (format.has('z') || format.has('Z')) {
        call.setResultType(SqlType.TIMESTAMPTZ);
      } else if (format.has('n') && call.resultType().equals(SqlType.TIMESTAMP)) {
        call.setResultType(SqlType.TIMESTAMP_NS);
      }
    }
    for (TimeFormat format : formats) {
      boolean lacksZone = !format.has('z') && !format.has('Z');
      if (lacksZone && call.resultType().equals(SqlType.TIMESTAMPTZ) && !StatementZone.isUtc()) {
        throw WarpException.unsupported(
            "Outside UTC, a list of formats of which only some have a zone");
      }
    }
    return row -> {
      for (TimeFormat format : formats) {
        if (read(row, format, orNull)) {
          return;
        }
      }
      readWord(row, orNull);
    };
  }

  private static List<TimeFormat> formatsToRead(TextVector given) {
    TextVector texts =
        given.type().isNested() ? (TextVector) Nested.elements(given, 1).values() : given;
    List<TimeFormat> formats = new ArrayList<>();
    for (int index = 0; index < texts.capacity(); index++) {
      if (!texts.isNull(index)) {
        formats.add(new TimeFormat(texts.get(index)));
      }
    }
    if (formats.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The list of formats must not be empty");
    }
    return formats;
  }

  /** Stores the timestamp and returns true if the text fits. */
  private static boolean read(Row row, TimeFormat format, boolean orNull) {
    TimeReader reader = new TimeReader(row.text(0));
    if (!reader.read(format) || (orNull && !reader.hasValidDate())) {
      return false;
    }
    boolean nanos = row.resultType().kind() == TypeKind.TIMESTAMP_NS;
    row.setTimestamp(
        reader.days(), nanos ? reader.nanos() : Numbers.roundHalfAway(reader.nanos() / 1000));
    return true;
  }

  /** The words infinity and epoch fit any format, but try_strptime then has no field set. */
  private static void readWord(Row row, boolean orNull) {
    Moment named = TemporalParser.parseWord(row.text(0));
    if (named != null) {
      TemporalCasts.store(row, orNull ? new Moment(Calendar.days(1900, 1, 1), 0) : named);
    } else if (orNull) {
      row.setNull();
    } else {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "'" + row.text(0) + "' does not fit the format '" + row.formatted(1) + "'");
    }
  }
}
