package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.physical.group.PartialAggregates;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/**
 * A grouping whose terms that bound a value are set apart from the rest of its input. That input
 * must filter, project and join stored tables, so that each row of the largest one, the <em>fact
 * table</em>, adds to the groups by itself.
 */
final class ViewQuery {
  /** The ids of columns that are added to a scan, which no binder or planner gives. */
  private static final int FIRST_ADDED_ID = Integer.MIN_VALUE / 4;

  private static final int IDS_PER_TABLE = 1 << 16;
  private static final int MAX_TABLES = 16;

  /** A table that is joined has at most this share of the fact table's rows. */
  private static final double MAX_JOINED_SHARE = 0.25;

  private final Plan.Aggregate aggregate;
  private final List<Plan.Scan> scans = new ArrayList<>();

  /** For each table, whether a row that is filtered out takes all of its joined rows along. */
  private final List<Boolean> preserved = new ArrayList<>();

  private final Map<Operand, List<Expr>> bounds = new LinkedHashMap<>();

  /** What the nodes do, other than to bound values and to pass columns on. */
  private final List<Object> steps = new ArrayList<>();

  /** The columns that those steps, the keys and the calls read. */
  private final Set<Expr.Column> read = new HashSet<>();

  private final Plan unbounded;
  private int fact;
  private @Nullable String refusal;

  /** A column that is added to one of the tables, and carried up to the grouping. */
  record Added(int table, Expr.Column column, Column values) {}

  ViewQuery(Plan.Aggregate aggregate) {
    this.aggregate = aggregate;
    noteExpressions(Plans.expressions(aggregate));
    unbounded = withoutBounds(aggregate.input(), true);
    for (int table = 0; table < scans.size(); table++) {
      fact = table(table).rowCount() > table(fact).rowCount() ? table : fact;
    }
    for (int table = 0; table < scans.size(); table++) {
      boolean isStar =
          table == fact
              ? preserved.get(table)
              : table(table).rowCount() <= MAX_JOINED_SHARE * table(fact).rowCount();
      if (!isStar || table >= MAX_TABLES) {
        refusal = "its joins are not those of one large table with small ones";
      }
    }
  }

  Plan.Aggregate aggregate() {
    return aggregate;
  }

  /** Returns why the grouping can never have a cube, or null if it may. */
  @Nullable String refusal() {
    for (AggregateCall call : aggregate.calls()) {
      if (!PartialAggregates.canSplit(call)) {
        String name = call.function().name() + (call.distinct() ? "(DISTINCT)" : "");
        return name + " cannot be merged from parts of the rows";
      }
    }
    for (Expr key : aggregate.keys()) {
      if (key.type().isNested()) {
        return "it groups by a nested value";
      }
    }
    return refusal;
  }

  /** Returns the terms on each operand, over the columns of {@link Operand#columnOf}. */
  Map<Operand, List<Expr>> bounds() {
    return bounds;
  }

  int fact() {
    return fact;
  }

  int tableCount() {
    return scans.size();
  }

  Table table(int table) {
    return scans.get(table).table();
  }

  /** Returns what a table's rows stay the same for. The fact table may have more appended. */
  Shared versionOf(int table) {
    return table == fact ? table(table).lineage() : table(table);
  }

  /** Returns a key that is equal for groupings which differ in their bounds at most. */
  List<Object> shape() {
    List<Object> shape = new ArrayList<>(steps);
    shape.add(aggregate.keys());
    shape.add(aggregate.calls());
    for (int table = 0; table < scans.size(); table++) {
      shape.add(versionOf(table));
      Plan.Scan scan = scans.get(table);
      for (int index = 0; index < scan.outputs().size(); index++) {
        if (read.contains(scan.outputs().get(index))) {
          shape.add(scan.outputs().get(index).id());
          shape.add(scan.columns().get(index));
        }
      }
    }
    return shape;
  }

  /** Returns the positions of the fact table's columns that {@link #input} reads. */
  List<Integer> factColumns(Map<Operand, List<Expr>> kept) {
    return new ArrayList<>(columnsOf(fact, termsOn(fact, kept)).keySet());
  }

  /**
   * Returns the grouping's input with only some of its bounds, and other rows for the fact table.
   *
   * @param memory owns the tables that the plan scans
   */
  Plan input(MemoryScope memory, Map<Operand, List<Expr>> kept, TableRows rows, List<Added> added) {
    Map<Plan, Plan> replaced = new IdentityHashMap<>();
    for (int table = 0; table < scans.size(); table++) {
      TableRows source = table == fact ? rows : TableRows.all(table(table));
      replaced.put(scans.get(table), scan(memory, table, source, termsOn(table, kept), added));
    }
    return replace(unbounded, replaced, added);
  }

  /** Returns those of some bounds that are on one table. */
  static List<Expr> termsOn(int table, Map<Operand, List<Expr>> bounds) {
    List<Expr> all = new ArrayList<>();
    bounds.forEach((operand, terms) -> all.addAll(operand.table() == table ? terms : List.of()));
    return all;
  }

  /** Returns a column to add to a table, which has another id for each number. */
  static Expr.Column addedColumn(int number) {
    return new Expr.Column(FIRST_ADDED_ID - 1 - number, "bucket", SqlType.INTEGER);
  }

  private Plan withoutBounds(Plan plan, boolean isPreserved) {
    if (plan instanceof Plan.Scan scan) {
      steps.add("scan");
      scans.add(scan);
      preserved.add(isPreserved);
      return scan;
    }
    if (plan instanceof Plan.Filter filter) {
      Plan input = withoutBounds(filter.input(), isPreserved);
      List<Expr> terms = Exprs.conjuncts(filter.predicate());
      if (isPreserved && input instanceof Plan.Scan scan) {
        terms.removeIf(term -> setApart(term, scan));
      }
      steps.addAll(terms);
      noteExpressions(terms);
      return Plans.filter(input, terms);
    }
    if (plan instanceof Plan.Project project) {
      Plan input = withoutBounds(project.input(), isPreserved);
      if (project.expressions().equals(project.outputs())) {
        return input;
      }
      steps.add(List.of(project.expressions(), project.outputs()));
      noteExpressions(project.expressions());
      return Plans.withInputs(plan, List.of(input));
    }
    if (plan instanceof Plan.Join join) {
      JoinKind kind = join.kind();
      boolean keepsRight = kind == JoinKind.INNER || kind == JoinKind.RIGHT;
      boolean keepsLeft = kind != JoinKind.RIGHT && kind != JoinKind.FULL;
      Plan left = withoutBounds(join.left(), isPreserved && keepsLeft);
      Plan right = withoutBounds(join.right(), isPreserved && keepsRight);
      steps.add(Arrays.asList(kind, join.condition(), join.mark()));
      noteExpressions(List.of(join.condition()));
      return Plans.withInputs(plan, List.of(left, right));
    }
    refusal = "its input does more than to filter and join stored tables";
    return plan;
  }

  private void noteExpressions(List<Expr> exprs) {
    for (Expr expr : exprs) {
      Exprs.collectColumns(expr, read);
      if (!Exprs.isDeterministic(expr)) {
        refusal = "it calls a function whose result is random";
      }
    }
  }

  /** Adds a term on the latest scan to the bounds, if it is one. */
  private boolean setApart(Expr term, Plan.Scan scan) {
    List<Expr> columns = new ArrayList<>();
    scan.columns().forEach(position -> columns.add(Operand.columnOf(scan.table(), position)));
    Expr overTable = Exprs.substitute(term, Plans.byId(scan.outputs(), columns));
    Expr value = Operand.boundedBy(overTable);
    if (value == null || !Exprs.isDeterministic(value)) {
      return false;
    }
    Operand operand = new Operand(scans.size() - 1, value);
    bounds.computeIfAbsent(operand, absent -> new ArrayList<>()).add(overTable);
    return true;
  }

  /** Returns by position the columns of a table that are read, or that some terms read. */
  private Map<Integer, Expr.Column> columnsOf(int table, List<Expr> terms) {
    Plan.Scan scan = scans.get(table);
    Map<Integer, Expr.Column> columns = new LinkedHashMap<>();
    for (int index = 0; index < scan.outputs().size(); index++) {
      if (read.contains(scan.outputs().get(index))) {
        columns.put(scan.columns().get(index), scan.outputs().get(index));
      }
    }
    for (Expr.Column column : Exprs.columns(terms)) {
      int id = FIRST_ADDED_ID + table * IDS_PER_TABLE + column.id();
      columns.putIfAbsent(column.id(), new Expr.Column(id, column.name(), column.type()));
    }
    return columns;
  }

  private Plan scan(
      MemoryScope memory, int table, TableRows rows, List<Expr> terms, List<Added> added) {
    Map<Integer, Expr.Column> columns = columnsOf(table, terms);
    List<Expr.Column> outputs = new ArrayList<>(columns.values());
    List<Column> stored = new ArrayList<>();
    columns.keySet().forEach(position -> stored.add(rows.column(position)));
    for (Added column : added) {
      if (column.table() == table) {
        outputs.add(column.column());
        stored.add(column.values());
      }
    }
    return Plans.filter(
        InnerPlans.scan(memory, stored, outputs, rows.rowCount()),
        Exprs.map(terms, term -> Exprs.substitute(term, columns)));
  }

  private static Plan replace(Plan plan, Map<Plan, Plan> scans, List<Added> added) {
    if (plan instanceof Plan.Scan) {
      return Objects.requireNonNull(scans.get(plan));
    }
    Plan node = Plans.mapInputs(plan, input -> replace(input, scans, added));
    if (!(node instanceof Plan.Project project)) {
      return node;
    }
    List<Expr> values = new ArrayList<>(project.expressions());
    List<Expr.Column> outputs = new ArrayList<>(project.outputs());
    for (Added column : added) {
      if (project.input().outputs().contains(column.column())) {
        values.add(column.column());
        outputs.add(column.column());
      }
    }
    return new Plan.Project(project.input(), values, outputs);
  }
}
