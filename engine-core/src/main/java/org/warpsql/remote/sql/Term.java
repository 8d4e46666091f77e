package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.remote.wire.ColumnType;
import org.warpsql.type.SqlType;

/**
 * An expression in the server's SQL.
 *
 * <p>Its value and its being NULL are written apart, and neither is ever NULL itself. So the
 * server's own rules for NULL, which differ from ours and between its versions, never apply.
 *
 * @param value the value, which is arbitrary in a row that is NULL
 * @param nulls conditions, of which any one makes the row NULL
 * @param unit what a {@link Form#WHOLE} value is multiplied by to give our stored number. A
 *     DateTime thus stays in seconds, and a filter on it can use the server's index.
 * @param range the bounds of a number's value before its unit, or of a text's bytes
 * @param source the column that this term is, if nothing has been computed from it
 */
record Term(
    SqlType type,
    Form form,
    String value,
    List<String> nulls,
    double unit,
    Range range,
    @Nullable Source source) {
  /** What the value is on the server. */
  enum Form {
    /** An integer of 64 bits at most: booleans, integers, decimals, dates and times. */
    WHOLE,
    /** A Float64. */
    REAL,
    /** A String. */
    TEXT,
    /** Anything else, which can only be passed on. */
    OPAQUE
  }

  /** A column with a type of the server's. */
  record Source(String name, ColumnType type) {}

  static Term whole(SqlType type, String value, List<String> nulls, Range range) {
    return new Term(type, Form.WHOLE, value, nulls, 1, range, null);
  }

  static Term truth(String value, List<String> nulls) {
    return whole(SqlType.BOOLEAN, value, nulls, Range.FLAG);
  }

  static Term real(SqlType type, String value, List<String> nulls, Range range) {
    return new Term(type, Form.REAL, value, nulls, 1, range, null);
  }

  static Term text(SqlType type, String value, List<String> nulls) {
    return new Term(type, Form.TEXT, value, nulls, 1, Range.ANY, null);
  }

  static Term opaque(SqlType type, String value, List<String> nulls) {
    return new Term(type, Form.OPAQUE, value, nulls, 1, Range.ANY, null);
  }

  /** Returns the conditions under which any of some terms is NULL. */
  static List<String> nullsOf(List<Term> terms) {
    Set<String> nulls = new LinkedHashSet<>();
    terms.forEach(term -> nulls.addAll(term.nulls));
    return new ArrayList<>(nulls);
  }

  Term with(String newValue, Range newRange) {
    return new Term(type, form, newValue, nulls, unit, newRange, null);
  }

  Term with(String newValue, List<String> newNulls) {
    return new Term(type, form, newValue, newNulls, unit, range, null);
  }

  /** Returns the same number on the server, with another meaning here. */
  Term as(SqlType newType, double newUnit) {
    return new Term(newType, form, value, nulls, newUnit, range, null);
  }

  Term orNullWhere(String condition) {
    List<String> more = new ArrayList<>(nulls);
    more.add(condition);
    return with(value, more);
  }

  boolean isNullable() {
    return !nulls.isEmpty();
  }

  boolean mayBeNan() {
    return form == Form.REAL && !range.isFinite();
  }

  String isNull() {
    return Sql.or(nulls);
  }

  String isPresent() {
    return Sql.not(isNull());
  }

  String isTrue() {
    return Sql.and(isPresent(), value);
  }

  /** Returns the value in one type for all terms of its form, as the branches of a choice need. */
  String uniform() {
    if (form != Form.WHOLE || type.equals(SqlType.BOOLEAN)) {
      return value;
    }
    return Sql.call(type.equals(SqlType.UBIGINT) ? "toUInt64" : "toInt64", value);
  }

  /**
   * Returns a value whose bits are equal where SQL takes the values as equal, as a key needs. All
   * NULLs have one, and so do the two zeros and all NaNs.
   */
  String canonical() {
    String plain =
        form == Form.REAL && !range.lacksMinusZero() ? Sql.infix(value, "+", "0") : value;
    if (mayBeNan()) {
      plain = Sql.call("if", Sql.call("isNaN", value), "nan", plain);
    }
    return isNullable() ? Sql.call("if", isNull(), form == Form.TEXT ? "''" : "0", plain) : plain;
  }
}
