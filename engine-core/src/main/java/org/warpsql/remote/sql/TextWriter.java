package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Host;
import org.warpsql.type.SqlType;

/** Patterns, and the cutting and joining of text. */
record TextWriter(ServerDialect dialect) {
  private static final String KELVIN_SIGN = "\u212A";
  private static final String DOTTED_CAPITAL_I = "\u0130";
  private static final double LONGEST = 1e9;

  /** Our patterns have no escape unless one is named, and the server's have the backslash. */
  static Term like(Term text, String pattern) {
    String escaped = Sql.text(pattern.replace("\\", "\\\\"));
    return Term.truth(Sql.call("like", text.value(), escaped), text.nulls());
  }

  /** The server lowers only ASCII. Just two other letters have their lower case in ASCII. */
  static @Nullable Term likeInAnyCase(Term text, String pattern) {
    if (CodePoints.utf8Length(pattern) != pattern.length()) {
      return null;
    }
    String lowered = Host.get().toLowerCase(pattern);
    String value = Sql.call("lower", text.value());
    if (lowered.indexOf('k') >= 0) {
      value = Sql.call("replaceAll", value, Sql.text(KELVIN_SIGN), "'k'");
    }
    if (lowered.indexOf('i') >= 0) {
      value = Sql.call("replaceAll", value, Sql.text(DOTTED_CAPITAL_I), "'i'");
    }
    return like(text.with(value, text.nulls()), lowered);
  }

  /** Cuts at constant places that count forwards. With no length it takes all the rest. */
  @Nullable Term substring(Term text, Term start, @Nullable Term length) {
    double first = constant(start);
    double count = length == null ? LONGEST : constant(length);
    if (first < 1 || count < 1) {
      return null;
    }
    if (!dialect.legacy()) {
      String cut = Sql.call("substringUTF8", text.value(), Sql.whole(first), Sql.whole(count));
      return text.with(cut, text.range());
    }
    // A guard on the place spares the copy of the text that one on the text would make.
    String zero = dialect.guardedZero(text, ServerDialect.isBeyondAscii(text));
    if (zero == null) {
      return null;
    }
    String place = Sql.infix(Sql.whole(first), "+", zero);
    return text.with(Sql.call("substring", text.value(), place, Sql.whole(count)), Range.ASCII);
  }

  /** Joins texts, and leaves out those that are NULL. */
  static @Nullable Term concat(List<Term> texts) {
    List<String> parts = new ArrayList<>(List.of("''"));
    for (Term text : texts) {
      if (!text.type().equals(SqlType.VARCHAR)) {
        return null;
      }
      parts.add(text.canonical());
    }
    return Term.text(SqlType.VARCHAR, Sql.call("concat", String.join(", ", parts)), List.of());
  }

  /** Returns the one value of a small whole number, or 0 if it may vary. */
  private static double constant(Term term) {
    double least = term.range().least();
    return !term.isNullable() && least == term.range().greatest() && least <= LONGEST ? least : 0;
  }
}
