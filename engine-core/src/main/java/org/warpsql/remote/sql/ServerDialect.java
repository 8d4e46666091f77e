package org.warpsql.remote.sql;

import org.jspecify.annotations.Nullable;

/**
 * What may be written for one server.
 *
 * <p>Some SQL is exact for most values only: a sum that could overflow, or {@code lower}, which is
 * right for ASCII. It is sent with a <b>guard</b>, which makes the server fail on any other value.
 * The statement then starts again without guards, and that part of it runs here.
 *
 * @param legacy whether the server is older than version 22. Its calendar then ends in 2105, and it
 *     cannot cut text that has characters of four bytes.
 */
public record ServerDialect(boolean legacy, Reach reach) {
  /** The function that a guard calls. */
  public static final String GUARD = "throwIf";

  /** How much is sent. Each is tried after the one before it has failed. */
  public enum Reach {
    GUARDED,
    UNGUARDED,
    /** Only columns, for a server that has rejected more. */
    COLUMNS
  }

  boolean allowsGuards() {
    return reach == Reach.GUARDED;
  }

  /** Returns the term, made to fail in a row that is not NULL and meets a condition. */
  @Nullable Term guard(Term term, String violation) {
    String zero = guardedZero(term, violation);
    if (zero == null) {
      return null;
    }
    return term.with(
        term.form() == Term.Form.TEXT
            ? Sql.call("if", zero, "''", term.value())
            : Sql.infix(term.value(), "+", zero),
        term.range());
  }

  /** Returns the guard alone: an expression that is 0 unless it fails. */
  @Nullable String guardedZero(Term term, String violation) {
    return allowsGuards()
        ? Sql.call(GUARD, Sql.asColumn(Sql.and(term.isPresent(), violation)))
        : null;
  }

  /** Returns a number that is known to lie in a range, with a guard if it needs one. */
  @Nullable Term confine(Term term, Range allowed) {
    return allowed.contains(term.range())
        ? term
        : guard(
            term.with(term.value(), term.range().meet(allowed)), allowed.excludes(term.value()));
  }

  /** Returns text that is known to be ASCII. */
  @Nullable Term ascii(Term text) {
    return Range.ASCII.contains(text.range())
        ? text
        : guard(text.with(text.value(), Range.ASCII), isBeyondAscii(text));
  }

  static String isBeyondAscii(Term text) {
    return Sql.infix(Sql.call("length", text.value()), "!=", Sql.call("lengthUTF8", text.value()));
  }
}
