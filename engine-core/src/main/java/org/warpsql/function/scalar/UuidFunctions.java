package org.warpsql.function.scalar;

import java.math.BigInteger;
import java.util.Objects;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.cast.UuidCasts;
import org.warpsql.type.Numbers;

/** Functions that make UUIDs and read their fields, by RFC 9562. */
public final class UuidFunctions {
  /** Where the stored text has the digit of the version. */
  private static final int VERSION_INDEX = 14;

  /** The digits that hold the milliseconds since 1970 in version 7. */
  private static final int TIME_DIGITS = 12;

  private UuidFunctions() {}

  public static void declare(Registry registry) {
    registry.section("UUIDs");
    registry
        .scalar("uuid uuidv4 gen_random_uuid", "A random UUID. It is not fit to be a secret.")
        .varying()
        .add("-> UUID", row -> row.set(complete(randomDigits(TIME_DIGITS), '4')));
    registry
        .scalar("uuidv7", "A random UUID that starts with the time.")
        .varying()
        .add("-> UUID", row -> row.set(complete(timeDigits(), '7')));
    registry
        .scalar("uuid_extract_version", "The version of a UUID.")
        .add("UUID -> UINTEGER", row -> row.set(version(row)));
    registry
        .scalar("uuid_extract_timestamp", "The time in a UUID of version 7.")
        .mayFail()
        .add("UUID -> TIMESTAMPTZ", UuidFunctions::timestamp);
  }

  private static String timeDigits() {
    String digits = Long.toHexString(System.currentTimeMillis());
    return "0".repeat(TIME_DIGITS - digits.length()) + digits;
  }

  /** The version and the two bits of the variant stand among random digits. */
  private static String complete(String start, char version) {
    char variant = Character.forDigit(8 + (int) (Math.random() * 4), 16);
    return Objects.requireNonNull(
        UuidCasts.parse(start + version + randomDigits(3) + variant + randomDigits(15)));
  }

  private static String randomDigits(int count) {
    char[] digits = new char[count];
    for (int index = 0; index < count; index++) {
      digits[index] = Character.forDigit((int) (Math.random() * 16), 16);
    }
    return new String(digits);
  }

  /** DuckDB reads the digit as a decimal one, even if it is a letter. */
  private static int version(Row row) {
    return row.text(0).charAt(VERSION_INDEX) - '0';
  }

  private static void timestamp(Row row) {
    if (version(row) != 7) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The UUID " + row.text(0) + " is not of version 7, and has no time");
    }
    BigInteger millis = new BigInteger(row.text(0).replace("-", "").substring(0, TIME_DIGITS), 16);
    row.setTimestamp(millis.multiply(Numbers.bigPowerOfTen(3)));
  }
}
