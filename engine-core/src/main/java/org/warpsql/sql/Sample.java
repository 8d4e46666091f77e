package org.warpsql.sql;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/**
 * How many rows a sample takes, and how.
 *
 * @param size a number of rows, or a percentage
 * @param seed makes the choice the same each time
 */
public record Sample(Sample.Method method, double size, boolean percent, @Nullable Integer seed) {
  /** A reservoir takes an exact number of rows. The others decide for each row by itself. */
  public enum Method {
    SYSTEM,
    BERNOULLI,
    RESERVOIR
  }

  /** Checks a sample as it was written. The method may be left empty. */
  static Sample of(
      String name, String written, boolean percent, @Nullable String seed, Position at) {
    Method method =
        switch (Name.fold(name)) {
          case "" -> percent ? Method.SYSTEM : Method.RESERVOIR;
          case "system" -> Method.SYSTEM;
          case "bernoulli" -> Method.BERNOULLI;
          case "reservoir" -> Method.RESERVOIR;
          default -> throw invalid("The method of a sample is system, bernoulli or reservoir", at);
        };
    double size = Host.get().parseDouble(written.replace("_", ""));
    if (percent && size > 100) {
      throw invalid("A sample cannot have more than 100 percent", at);
    }
    if (!percent && method != Method.RESERVOIR) {
      throw invalid("Only a reservoir sample takes a number of rows", at);
    }
    return new Sample(
        method,
        percent ? size : Math.rint(size),
        percent,
        seed == null ? null : Syntax.smallInteger(seed, at));
  }

  private static WarpException invalid(String message, Position at) {
    return new WarpException(ErrorCode.SYNTAX, message, at);
  }
}
