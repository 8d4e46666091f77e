package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.function.Collations;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.type.SqlType;

/** Binds UNION, INTERSECT and EXCEPT. A run of like unions becomes one node, however long. */
final class SetOperationBinder {
  private final Binder binder;
  private final Environment environment;

  SetOperationBinder(Binder binder, Environment environment) {
    this.binder = binder;
    this.environment = environment;
  }

  Plan bind(Query.SetOperation operation) {
    Plan plan = binder.bindQuery(operation.first(), environment);
    List<Query.Step> steps = operation.steps();
    for (int next = 0; next < steps.size(); ) {
      Query.Step step = steps.get(next);
      List<Plan> branches = new ArrayList<>(List.of(plan));
      do {
        Query query = steps.get(next++).query();
        Plan branch = binder.bindQuery(query, environment);
        if (!step.byName() && branch.outputs().size() != plan.outputs().size()) {
          throw Errors.binding(
              "The sides of " + step.operator() + " differ in their number of columns",
              query.position());
        }
        branches.add(branch);
      } while (next < steps.size() && isSameUnion(step, steps.get(next)));
      plan = combine(step, unify(step.byName() ? alignByName(branches) : branches));
      Binder.checkDepth(plan, step.query().position());
    }
    return plan;
  }

  static boolean isSameUnion(Query.Step first, Query.Step second) {
    return first.operator() == Query.SetOperator.UNION
        && second.operator() == Query.SetOperator.UNION
        && first.all() == second.all()
        && first.byName() == second.byName();
  }

  private Plan combine(Query.Step step, List<Plan> branches) {
    Plan left = branches.get(0);
    if (step.operator() == Query.SetOperator.UNION) {
      Plan all = new Plan.UnionAll(branches, binder.newColumns(left.outputs()));
      return step.all() ? all : distinct(all, all.outputs());
    }
    JoinKind kind = step.operator() == Query.SetOperator.EXCEPT ? JoinKind.ANTI : JoinKind.SEMI;
    Plan right = branches.get(1);
    List<Expr.Column> columns = left.outputs();
    if (step.all()) {
      // Numbering the copies of each row makes the two bags sets.
      left = Shapes.numbered(binder, left, keysOf(columns), List.of());
      right = Shapes.numbered(binder, right, keysOf(right.outputs()), List.of());
    }
    Plan kept =
        Shapes.join(
            kind, left, right, Shapes.sameValues(keysOf(left.outputs()), keysOf(right.outputs())));
    return step.all() ? Plans.select(kept, columns) : distinct(kept, columns);
  }

  /** Of texts that are equal by their collation, the first stays. */
  private Plan distinct(Plan rows, List<Expr.Column> columns) {
    return Collations.anyIn(columns)
        ? Plans.select(
            Shapes.limitEach(binder, new Plan.Limit(rows, 0, 1), keysOf(columns)), columns)
        : Shapes.distinct(binder, rows, columns);
  }

  private static List<Expr> keysOf(List<Expr.Column> columns) {
    return Exprs.map(columns, Collations::key);
  }

  /** Casts the branches to the same types. */
  private List<Plan> unify(List<Plan> branches) {
    List<SqlType> types = new ArrayList<>();
    branches.get(0).outputs().forEach(column -> types.add(column.type()));
    for (Plan branch : branches) {
      List<Expr.Column> outputs = branch.outputs();
      for (int index = 0; index < types.size(); index++) {
        types.set(index, Coercion.unionType(types.get(index), outputs.get(index).type()));
      }
    }
    branches.replaceAll(branch -> binder.castOutputs(branch, types));
    return branches;
  }

  /** Gives each branch every column that any has, in order of first appearance. */
  private List<Plan> alignByName(List<Plan> branches) {
    Map<String, String> names = new LinkedHashMap<>();
    for (Plan branch : branches) {
      branch
          .outputs()
          .forEach(column -> names.putIfAbsent(Name.fold(column.name()), column.name()));
    }
    List<Plan> aligned = new ArrayList<>();
    for (Plan branch : branches) {
      Map<String, Expr> own = new HashMap<>();
      for (Expr.Column column : branch.outputs()) {
        if (own.put(Name.fold(column.name()), column) != null) {
          throw Errors.binding("UNION BY NAME has two columns \"" + column.name() + "\"", null);
        }
      }
      List<Expr> values = new ArrayList<>();
      List<Expr.Column> outputs = new ArrayList<>();
      names.forEach(
          (key, name) -> {
            Expr value = own.getOrDefault(key, Shapes.nullOf(SqlType.NULL));
            values.add(value);
            outputs.add(binder.newColumn(name, value.type()));
          });
      aligned.add(new Plan.Project(branch, values, outputs));
    }
    return aligned;
  }
}
