package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.warpsql.common.Position;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Collations;
import org.warpsql.function.Functions;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Name;
import org.warpsql.type.SqlType;

/**
 * The grouping of one SELECT. Expressions are first bound over the input's columns, with a new
 * column for each aggregate; {@link #lift} then rewrites them over the groups.
 */
final class Aggregation {
  private static final int MOST_GROUPING_ARGUMENTS = 31;

  private record Grouping(List<Expr> keys, Expr.Column result, Position position) {}

  private final Binder binder;
  private final Map<AggregateCall, Expr.Column> calls = new LinkedHashMap<>();
  private final Set<Expr.Column> results = new HashSet<>();
  private final List<Grouping> groupings = new ArrayList<>();
  private final Map<Expr, Expr.Column> keys = new LinkedHashMap<>();
  private final List<Set<Expr>> sets = new ArrayList<>();

  /** What stands for each collated text that is grouped by its key. */
  private final Map<Expr, Expr> spellings = new HashMap<>();

  /** The first mention of each column outside an aggregate, to blame if it is not grouped. */
  private final Map<Expr, Name> uses = new HashMap<>();

  /** The items that a subquery reads by their aliases. Only these may be keys as a whole there. */
  private final Set<Expr> aliasesInSubqueries = new HashSet<>();

  private Set<Expr.Column> inputColumns = Set.of();

  Aggregation(Binder binder) {
    this.binder = binder;
  }

  /** Returns every expression that a call evaluates on the input. */
  static List<Expr> operands(AggregateCall call) {
    List<Expr> operands = new ArrayList<>(call.arguments());
    if (call.filter() != null) {
      operands.add(call.filter());
    }
    call.order().forEach(key -> operands.add(key.expr()));
    return operands;
  }

  Expr add(AggregateCall call, String name) {
    Expr.Column result = calls.computeIfAbsent(call, key -> binder.newColumn(name, call.type()));
    results.add(result);
    return result;
  }

  Expr grouping(List<Expr> arguments, Position position) {
    if (arguments.isEmpty() || arguments.size() > MOST_GROUPING_ARGUMENTS) {
      throw Errors.binding("GROUPING takes 1 to 31 grouping keys", position);
    }
    Expr.Column result = binder.newColumn("grouping", SqlType.BIGINT);
    groupings.add(new Grouping(Exprs.map(arguments, Collations::key), result, position));
    results.add(result);
    return result;
  }

  void addSet(List<Expr> written) {
    List<Expr> set = Exprs.map(written, Collations::key);
    for (Expr key : set) {
      String name = key instanceof Expr.Column column ? column.name() : "key";
      keys.computeIfAbsent(key, absent -> binder.newColumn(name, key.type()));
    }
    sets.add(new LinkedHashSet<>(set));
    if (Collations.anyIn(written)) {
      written.forEach(this::addSpelling);
    }
  }

  /** A group of collated texts shows the first of them, unless its grouping set leaves them out. */
  private void addSpelling(Expr text) {
    if (!text.type().collation().isEmpty()) {
      Expr first =
          add(Functions.aggregate("first", List.of(text), false, null, List.of()), "first");
      Expr absent = new Expr.IsNull(Objects.requireNonNull(keys.get(Collations.key(text))));
      Expr.When hidden = new Expr.When(absent, Shapes.nullOf(text.type()));
      spellings.put(text, new Expr.Case(List.of(hidden), first, text.type()));
    }
  }

  /** Under GROUP BY ALL, makes a key of each input column that HAVING reads outside the keys. */
  void groupAlsoBy(Expr condition, Set<Expr.Column> input) {
    if (condition instanceof Expr.Column column && input.contains(column)) {
      List<Expr> set = Shapes.concat(keys.keySet(), List.of(column));
      sets.clear();
      addSet(set);
    } else if (!isKey(condition)) {
      Exprs.children(condition).forEach(child -> groupAlsoBy(child, input));
    }
  }

  void noteUse(Expr column, Name name) {
    uses.putIfAbsent(column, name);
  }

  void noteAliasInSubquery(Expr item) {
    aliasesInSubqueries.add(item);
  }

  Set<AggregateCall> calls() {
    return calls.keySet();
  }

  boolean isKey(Expr expr) {
    return keys.containsKey(expr) || spellings.containsKey(expr);
  }

  boolean hasAggregate(Expr expr) {
    return !results.isEmpty()
        && !Collections.disjoint(binder.subqueries().columnsReadBy(expr), results);
  }

  boolean isNeeded() {
    return !results.isEmpty() || !sets.isEmpty();
  }

  /** Groups the input: once for each grouping set, so that each can become a kernel. */
  Plan plan(Plan rows) {
    List<Expr> operands = new ArrayList<>(keys.keySet());
    calls.keySet().forEach(call -> operands.addAll(operands(call)));
    Plan input = binder.subqueries().attach(rows, operands);
    inputColumns = new HashSet<>(input.outputs());
    List<Expr.Column> outputs = Shapes.concat(keys.values(), calls.values());
    if (sets.size() <= 1 && groupings.isEmpty()) {
      return group(input, keys.keySet(), outputs);
    }
    groupings.forEach(grouping -> outputs.add(grouping.result()));
    input = sets.size() > 1 ? PlanCopier.stabilize(binder, "grouped rows", input) : input;
    List<Plan> branches = new ArrayList<>();
    for (Set<Expr> set : sets.isEmpty() ? List.of(Set.<Expr>of()) : sets) {
      branches.add(PlanCopier.copy(binder, branch(input, set, outputs)));
    }
    return new Plan.UnionAll(branches, outputs);
  }

  private Plan group(Plan input, Set<Expr> set, List<Expr.Column> outputs) {
    if (outputs.isEmpty()) {
      return Shapes.ONE_ROW;
    }
    return new Plan.Aggregate(
        input, new ArrayList<>(set), new ArrayList<>(calls.keySet()), outputs);
  }

  private Plan branch(Plan input, Set<Expr> set, List<Expr.Column> outputs) {
    List<Expr.Column> grouped = new ArrayList<>();
    set.forEach(key -> grouped.add(keys.get(key)));
    grouped.addAll(calls.values());
    List<Expr> values = new ArrayList<>();
    keys.forEach(
        (key, column) -> values.add(set.contains(key) ? column : Shapes.nullOf(column.type())));
    values.addAll(calls.values());
    for (Grouping grouping : groupings) {
      int absent = 0;
      for (Expr key : grouping.keys()) {
        if (!isKey(key)) {
          throw Errors.binding("GROUPING takes only grouping keys", grouping.position());
        }
        absent = absent * 2 + (set.contains(key) ? 0 : 1);
      }
      values.add(Shapes.bigint(absent));
    }
    return new Plan.Project(group(input, set, grouped), values, binder.newColumns(outputs));
  }

  /** Rewrites a whole select item, where even a constant may be a key that a set leaves out. */
  Expr liftItem(Expr item) {
    Expr.Column key = sets.size() > 1 ? keys.get(item) : null;
    return key == null ? lift(item) : key;
  }

  /** Rewrites an expression over the groups, and fails if it reads a column that is not a key. */
  Expr lift(Expr expr) {
    if (expr instanceof Expr.Constant) {
      return expr;
    }
    Expr key =
        keys.isEmpty() ? null : keys.containsKey(expr) ? keys.get(expr) : spellings.get(expr);
    if (key != null) {
      return key;
    }
    if (!(expr instanceof Expr.Column column)) {
      return Exprs.mapChildren(expr, this::lift);
    }
    if (inputColumns.contains(column)) {
      Name use = uses.get(column);
      throw Errors.binding(
          "Column \""
              + (use == null ? column.name() : use.toString())
              + "\" must appear in GROUP BY or be used in an aggregate",
          use == null ? null : use.position());
    }
    binder.subqueries().mapOuterValues(column, aliasesInSubqueries, this::lift);
    return column;
  }
}
