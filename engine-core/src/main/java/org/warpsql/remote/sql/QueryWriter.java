package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.remote.wire.AnswerShape;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Writes a whole plan as one query for one server. */
public final class QueryWriter {
  /** A server takes 256 KiB of SQL unless it is told otherwise. */
  private static final int MAX_BYTES = 250_000;

  private final ServerDialect dialect;
  private final Map<Table, RemoteTable> tables;
  private final String aliasPrefix;
  private int aliasCount;

  /** A query, and what its answer looks like. */
  public record Request(String sql, AnswerShape shape) {}

  /**
   * Makes a writer for the tables of one server.
   *
   * @param tables by their outlines
   * @param aliasPrefix a text that none of their columns starts with
   */
  public QueryWriter(ServerDialect dialect, Map<Table, RemoteTable> tables, String aliasPrefix) {
    this.dialect = dialect;
    this.tables = tables;
    this.aliasPrefix = aliasPrefix;
  }

  /** Returns the query whose answer is the plan's rows, or null if there is none. */
  public @Nullable Request write(Plan plan) {
    aliasCount = 0;
    Select select = select(plan);
    if (select == null) {
      return null;
    }
    SelectList list = newList();
    List<AnswerShape.Output> outputs = new ArrayList<>();
    for (Expr.Column column : plan.outputs()) {
      outputs.add(output(new Field(column.name(), column.type()), select.term(column), list));
    }
    if (outputs.isEmpty()) {
      outputs.add(output(new Field("", SqlType.BOOLEAN), Term.truth(Sql.TRUE, List.of()), list));
    }
    String sql = select.sql(list.items());
    return outputs.contains(null) || CodePoints.utf8Length(sql) > MAX_BYTES
        ? null
        : new Request(sql, new AnswerShape(list.names(), outputs));
  }

  private AnswerShape.@Nullable Output output(Field field, Term term, SelectList list) {
    Term.Source source = term.source();
    if (source != null) {
      return new AnswerShape.Output(field, list.place(source.name()), AnswerShape.NO_FLAGS, true);
    }
    Term stored = new NumberWriter(dialect).stored(term);
    if (stored == null || term.type().equals(SqlType.INTERVAL)) {
      return null;
    }
    int values = list.place(stored.value());
    int flags = stored.isNullable() ? list.place(stored.isNull()) : AnswerShape.NO_FLAGS;
    return new AnswerShape.Output(field, values, flags, false);
  }

  private @Nullable Select select(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return scan(scan);
    }
    if (plan instanceof Plan.Project project) {
      return project(select(project.input()), project.expressions(), project.outputs());
    }
    Select select = dialect.reach() == ServerDialect.Reach.COLUMNS ? null : operation(plan);
    return select == null || select.from().length() > MAX_BYTES ? null : select;
  }

  private @Nullable Select operation(Plan plan) {
    if (plan instanceof Plan.SubplanScan scan) {
      return subplan(scan);
    }
    if (plan instanceof Plan.Filter filter) {
      return filter(filter);
    }
    if (plan instanceof Plan.Limit limit) {
      return limit(limit);
    }
    if (plan instanceof Plan.Aggregate grouping) {
      Select input = unlimited(grouping.input());
      return input == null ? null : new GroupingWriter(dialect, input, grouping, newList()).write();
    }
    return plan instanceof Plan.Join join ? join(withSmallerRight(join)) : null;
  }

  private @Nullable Select join(Plan.Join join) {
    Select left = unlimited(join.left());
    Select right = left == null ? null : unlimited(join.right());
    return left == null || right == null
        ? null
        : new JoinWriter(dialect, join, left, right, this::newAlias).write();
  }

  /** The server holds the right side of a join in memory. */
  private Plan.Join withSmallerRight(Plan.Join join) {
    return join.kind() == JoinKind.INNER && size(join.left()) < size(join.right())
        ? new Plan.Join(JoinKind.INNER, join.right(), join.left(), join.condition(), null)
        : join;
  }

  /** Returns the size of the largest table whose rows reach a plan's output ungrouped. */
  private double size(Plan plan) {
    RemoteTable table = plan instanceof Plan.Scan scan ? tables.get(scan.table()) : null;
    double size = table == null ? 0 : table.size();
    if (!(plan instanceof Plan.Aggregate || plan instanceof Plan.Limit)) {
      for (Plan input : Plans.inputs(plan)) {
        size = Math.max(size, size(input));
      }
    }
    return size;
  }

  private @Nullable Select scan(Plan.Scan scan) {
    RemoteTable table = tables.get(scan.table());
    if (table == null) {
      return null;
    }
    Map<Integer, Term> terms = new HashMap<>();
    for (int index : scan.columns()) {
      String name = Sql.name(table.columns().get(index).name());
      terms.put(scan.outputs().get(terms.size()).id(), Leaves.column(name, table.typeOf(index)));
    }
    return Select.from(Sql.name(table.database()) + "." + Sql.name(table.name()), terms);
  }

  /** Each reader has the server compute the subplan again, so it must have only one answer. */
  private @Nullable Select subplan(Plan.SubplanScan scan) {
    Plan plan = scan.subplan().plan();
    List<Expr> read = new ArrayList<>();
    scan.columns().forEach(index -> read.add(plan.outputs().get(index)));
    return hasLimit(plan) ? null : project(select(plan), read, scan.outputs());
  }

  private static boolean hasLimit(Plan plan) {
    boolean found = plan instanceof Plan.Limit;
    for (Plan input : Plans.inputs(plan)) {
      found |= hasLimit(input);
    }
    return found;
  }

  private @Nullable Select project(
      @Nullable Select input, List<Expr> expressions, List<Expr.Column> outputs) {
    List<Term> values = input == null ? null : expressionsOf(input).terms(expressions);
    if (input == null || values == null) {
      return null;
    }
    Map<Integer, Term> terms = new HashMap<>();
    for (int index = 0; index < outputs.size(); index++) {
      terms.put(outputs.get(index).id(), values.get(index));
    }
    return input.with(terms);
  }

  private @Nullable Select filter(Plan.Filter filter) {
    Select input = select(filter.input());
    if (input == null || input.isLimited()) {
      return null;
    }
    String condition = expressionsOf(input).condition(filter.predicate());
    return condition == null ? null : input.where(condition);
  }

  /** A sort is sent only with its limit. Without one it saves no bytes, and is quicker here. */
  private @Nullable Select limit(Plan.Limit limit) {
    List<SortKey> keys = limit.input() instanceof Plan.Sort sort ? sort.keys() : List.of();
    Select input = select(limit.input() instanceof Plan.Sort sort ? sort.input() : limit.input());
    if (input == null || input.isLimited() || !Exact.isSmall(limit.offset() + limit.count())) {
      return null;
    }
    Set<String> order = new LinkedHashSet<>();
    for (SortKey key : keys) {
      Term term = expressionsOf(input).term(key.expr());
      if (term == null || term.form() == Term.Form.OPAQUE) {
        return null;
      }
      addOrder(key, term, order);
    }
    String orderBy = order.isEmpty() ? "" : " ORDER BY " + String.join(", ", order);
    String skipped = limit.offset() == 0 ? "" : Sql.whole(limit.offset()) + ", ";
    return input.endingWith(orderBy + " LIMIT " + skipped + Sql.whole(limit.count()));
  }

  /** The server puts NaN beside NULL, whatever the direction, so each has a key of its own. */
  private static void addOrder(SortKey key, Term term, Set<String> order) {
    String direction = key.descending() ? " DESC" : "";
    if (term.isNullable()) {
      order.add(Sql.asColumn(term.isNull()) + (key.nullsFirst() ? " DESC" : ""));
    }
    if (term.mayBeNan()) {
      order.add(Sql.asColumn(Sql.call("isNaN", term.canonical())) + direction);
    }
    order.add(Sql.asColumn(term.canonical()) + direction);
  }

  /** Returns a plan's query, as a subquery if it has a limit. The order of its rows is lost. */
  private @Nullable Select unlimited(Plan plan) {
    Select select = select(plan);
    if (select == null || !select.isLimited()) {
      return select;
    }
    SelectList list = newList();
    Map<Integer, Term> terms = new HashMap<>();
    plan.outputs().forEach(column -> terms.put(column.id(), list.export(select.term(column))));
    return Select.from("(" + select.sql(list.items()) + ")", terms);
  }

  private ExpressionWriter expressionsOf(Select input) {
    return new ExpressionWriter(dialect, input.terms());
  }

  private SelectList newList() {
    return new SelectList(this::newAlias);
  }

  private String newAlias() {
    return aliasPrefix + ++aliasCount;
  }
}
