package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.warpsql.expr.Expr;

/**
 * A SELECT whose list is still open.
 *
 * @param from a table, a subquery or a join
 * @param terms what each column of the plan is in terms of that source, by id
 * @param ending ORDER BY and LIMIT, or nothing
 */
record Select(String from, List<String> conditions, Map<Integer, Term> terms, String ending) {
  static Select from(String from, Map<Integer, Term> terms) {
    return new Select(from, List.of(), terms, "");
  }

  Select where(String condition) {
    List<String> more = new ArrayList<>(conditions);
    more.add(condition);
    return new Select(from, more, terms, ending);
  }

  Select with(Map<Integer, Term> newTerms) {
    return new Select(from, conditions, newTerms, ending);
  }

  Select endingWith(String clauses) {
    return new Select(from, conditions, terms, clauses);
  }

  boolean isLimited() {
    return !ending.isEmpty();
  }

  Term term(Expr.Column column) {
    return Objects.requireNonNull(terms.get(column.id()));
  }

  String sql(List<String> items) {
    String condition = Sql.and(conditions);
    String where = condition.equals(Sql.TRUE) ? "" : " WHERE " + Sql.asColumn(condition);
    return "SELECT " + String.join(", ", items) + " FROM " + from + where + ending;
  }
}
