package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.stay;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.function.cast.TemporalParser;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.TextVector;

/** strftime and strptime. */
final class FormatFunctions {
  private FormatFunctions() {}

  static void declare(Registry registry) {
    registry
        .scalar("strftime", "Writes a date or timestamp by a constant format such as `%Y-%m-%d`.")
        .bind("dated, VARCHAR -> VARCHAR", call -> bindWrite(call, 0, 1))
        .bind("VARCHAR, dated -> VARCHAR", call -> bindWrite(call, 1, 0))
        .bind("TIMESTAMP_NS, VARCHAR -> VARCHAR", call -> bindWrite(call, 0, 1))
        .bind("VARCHAR, TIMESTAMP_NS -> VARCHAR", call -> bindWrite(call, 1, 0));
    registry
        .scalar("strptime", "Reads a timestamp by a constant format.")
        .mayFail()
        .bind("VARCHAR, VARCHAR -> TIMESTAMP", call -> bindRead(call, false));
    registry
        .scalar("try_strptime", "As strptime, with NULL for text that does not fit.")
        .bind("VARCHAR, VARCHAR -> TIMESTAMP", call -> bindRead(call, true));
  }

  static TimeFormat format(Binding call, int argument) {
    return new TimeFormat(((TextVector) call.requireConstant(argument, "format")).get(0));
  }

  private static RowFunction bindWrite(Binding call, int value, int formatArgument) {
    TimeFormat format = format(call, formatArgument);
    TimeZone zone = call.type(value).equals(SqlType.TIMESTAMPTZ) ? TimeZone.UTC : null;
    return stay(row -> row.set(format.write(row.moment(value), zone)));
  }

  private static RowFunction bindRead(Binding call, boolean orNull) {
    TimeFormat format = format(call, 1);
    if (format.has('z') || format.has('Z')) {
      call.setResultType(SqlType.TIMESTAMPTZ);
    } else if (format.has('n')) {
      call.setResultType(SqlType.TIMESTAMP_NS);
    }
    return row -> {
      TimeReader reader = new TimeReader(row.text(0));
      boolean fits = reader.read(format);
      Moment special = fits ? null : TemporalParser.parseDate(row.text(0));
      if (special != null && special.infinity() != 0) {
        row.setInfinite(special.infinity());
      } else if (fits && (!orNull || reader.hasValidDate())) {
        boolean nanos = row.resultType().kind() == TypeKind.TIMESTAMP_NS;
        row.setTimestamp(
            reader.days(), nanos ? reader.nanos() : Numbers.roundHalfAway(reader.nanos() / 1000));
      } else if (orNull) {
        row.setNull();
      } else {
        throw new WarpException(
            ErrorCode.BAD_INPUT,
            "'" + row.text(0) + "' does not fit the format '" + row.text(1) + "'");
      }
    };
  }
}
