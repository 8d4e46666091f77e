package org.warpsql.expr;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Vector;

/** One overload of a function, bound to its argument types. Two are equal if they compute alike. */
public interface ScalarFunction {
  /** Returns the canonical name, the same for every alias. */
  String name();

  /** Returns whether some arguments raise an error, so that the call must not run early. */
  boolean canFail();

  /** Returns whether equal arguments always give equal results. */
  boolean isDeterministic();

  /** Returns whether any NULL argument makes the result NULL. */
  boolean propagatesNulls();

  /**
   * Returns 1 if the result never falls as one argument rises, -1 if it never rises, and 0 if that
   * is unknown. The other arguments are constants.
   */
  default int direction(List<Expr> arguments, int varying) {
    return 0;
  }

  /** Returns whether long runs of neighbouring arguments have one result, as bins do. */
  default boolean rounds() {
    return false;
  }

  /**
   * Returns the seconds in the calendar unit, a day at most, throughout which every timestamp gives
   * one result, or 0 if there is none. The other arguments are constants.
   */
  default int calendarUnit(List<Expr> arguments) {
    return 0;
  }

  /** Returns how an attached server computes it, or null if none does. */
  default @Nullable RemoteForm remoteForm() {
    return null;
  }

  Vector apply(Vector[] arguments, int rowCount);
}
