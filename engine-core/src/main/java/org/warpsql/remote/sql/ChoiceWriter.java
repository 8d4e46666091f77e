package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/** CASE and COALESCE. The server may compute every branch, which can only trip a guard. */
record ChoiceWriter(ServerDialect dialect) {
  /** Takes the result of the first condition that holds. The last result has no condition. */
  @Nullable Term choose(List<String> conditions, List<Term> results) {
    List<Term> aligned = new NumberWriter(dialect).aligned(results);
    if (aligned == null) {
      return null;
    }
    Term last = aligned.get(conditions.size());
    String value = last.uniform();
    String isNull = last.isNull();
    Range range = last.range();
    for (int index = conditions.size() - 1; index >= 0; index--) {
      Term result = aligned.get(index);
      value = branch(conditions.get(index), result.uniform(), value);
      isNull = branch(conditions.get(index), result.isNull(), isNull);
      range = range.join(result.range());
    }
    if (last.form() == Term.Form.WHOLE
        && range.greatest() > 0x1p63
        && !last.type().equals(SqlType.UBIGINT)) {
      return null;
    }
    return last.with(value, range)
        .with(value, isNull.equals(Sql.FALSE) ? List.of() : List.of(isNull));
  }

  @Nullable Term coalesce(List<Term> terms) {
    List<String> conditions = new ArrayList<>();
    List<Term> results = new ArrayList<>();
    for (Term term : terms.subList(0, terms.size() - 1)) {
      conditions.add(term.isPresent());
      results.add(term.with(term.value(), List.of()));
    }
    results.add(terms.get(terms.size() - 1));
    return choose(conditions, results);
  }

  private static String branch(String condition, String chosen, String otherwise) {
    return chosen.equals(otherwise) || condition.equals(Sql.TRUE)
        ? chosen
        : Sql.call("if", condition, chosen, otherwise);
  }
}
