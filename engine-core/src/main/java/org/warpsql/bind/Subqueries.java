package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * The subqueries in expressions. Each binds to a column that nothing produces yet, and is joined to
 * the plan just below the first node that reads that column.
 */
final class Subqueries {
  private enum Kind {
    SCALAR,
    EXISTS,
    ANY
  }

  private record Pending(Kind kind, Plan plan, Expr test, Position position) {}

  private final Binder binder;
  private final Map<Expr.Column, Pending> pending = new HashMap<>();

  /** The columns that an alias has put in more than one place. */
  private final Set<Expr.Column> reused = new HashSet<>();

  Subqueries(Binder binder) {
    this.binder = binder;
  }

  Expr scalar(Plan plan, Position position) {
    requireColumns(plan, 1, position);
    Expr.Column result = plan.outputs().get(0);
    Plan rows = binder.catalog().settings().checksScalarSubqueries ? plan : oneRowOf(plan);
    pending.put(result, new Pending(Kind.SCALAR, rows, Expr.Constant.TRUE, position));
    return result;
  }

  /**
   * DuckDB takes the first row of a subquery that stands alone, and the last of a correlated one.
   */
  private Plan oneRowOf(Plan plan) {
    if (Correlation.freeColumns(plan).isEmpty()) {
      return new Plan.Limit(plan, 0, 1);
    }
    Plan.Window numbered = Shapes.numbered(binder, plan, List.of(), List.of());
    Plan lastFirst =
        new Plan.Sort(numbered, List.of(new SortKey(numbered.results().get(0), true, false)));
    return Plans.select(new Plan.Limit(lastFirst, 0, 1), plan.outputs());
  }

  Expr exists(Plan plan, Position position) {
    Plan rows = plan;
    while (rows instanceof Plan.Project
        || rows instanceof Plan.Sort
        || (rows instanceof Plan.Limit limit && limit.offset() == 0 && limit.count() > 0)) {
      rows = Plans.inputs(rows).get(0);
    }
    if (Correlation.freeColumns(rows).isEmpty()) {
      rows = new Plan.Limit(rows, 0, 1);
    }
    return mark(new Pending(Kind.EXISTS, rows, Expr.Constant.TRUE, position));
  }

  Expr any(CompareOp op, List<Expr> operands, Plan plan, Position position) {
    requireColumns(plan, operands.size(), position);
    List<Expr> terms = new ArrayList<>();
    for (Expr.Column column : plan.outputs()) {
      Expr operand = operands.get(terms.size());
      // Unlike a plain comparison, this one never converts a column of text.
      Coercion.commonType(List.of(operand, column));
      terms.add(Coercion.compare(op, operand, column));
    }
    Expr test =
        op == CompareOp.NOT_EQUAL && terms.size() > 1 ? anyUnlessNull(terms) : Exprs.and(terms);
    return mark(new Pending(Kind.ANY, plan, test, position));
  }

  /** As in DuckDB, one NULL among the columns makes the comparison of the rows NULL. */
  private static Expr anyUnlessNull(List<Expr> terms) {
    Expr.When unknown =
        new Expr.When(
            new Expr.Or(Exprs.map(terms, Expr.IsNull::new)), Shapes.nullOf(SqlType.BOOLEAN));
    return new Expr.Case(List.of(unknown), new Expr.Or(terms), SqlType.BOOLEAN);
  }

  /** Compares a row with the subquery's one column of rows, or with its columns one by one. */
  Expr anyRow(CompareOp op, List<Expr> operands, Plan plan, Position position) {
    if (plan.outputs().size() == 1 && plan.outputs().get(0).type().kind() == TypeKind.STRUCT) {
      return any(op, List.of(Functions.call("row", operands)), plan, position);
    }
    if (op.swapped() != op && operands.size() > 1) {
      throw Errors.unsupported(
          "ANY or ALL with " + op.symbol() + " over several columns", position);
    }
    return any(op, operands, plan, position);
  }

  private Expr mark(Pending subquery) {
    Expr.Column mark = binder.newColumn("subquery", SqlType.BOOLEAN);
    pending.put(mark, subquery);
    return mark;
  }

  private static void requireColumns(Plan plan, int count, Position position) {
    if (plan.outputs().size() != count) {
      throw Errors.binding(
          "The subquery returns " + plan.outputs().size() + " columns, and must return " + count,
          position);
    }
  }

  boolean isPending(Expr.Column column) {
    return pending.containsKey(column);
  }

  boolean anyIn(List<Expr> exprs) {
    return !pending.isEmpty() && Correlation.reads(new Expr.And(exprs), pending.keySet());
  }

  /** Notes another use of an expression, and returns whether it holds a subquery. */
  boolean reuse(Expr expr) {
    boolean found = false;
    for (Expr.Column column : Exprs.columns(expr)) {
      if (isPending(column)) {
        reused.add(column);
        found = true;
      }
    }
    return found;
  }

  /** Returns the columns that an expression reads, itself or through its subqueries. */
  Set<Expr.Column> columnsReadBy(Expr expr) {
    Set<Expr.Column> columns = Exprs.columns(expr);
    for (Expr.Column column : new ArrayList<>(columns)) {
      Pending subquery = pending.get(column);
      if (subquery != null) {
        columns.addAll(Correlation.freeColumns(subquery.plan()));
        columns.addAll(columnsReadBy(subquery.test()));
      }
    }
    return columns;
  }

  /** Rewrites what a pending subquery reads from outside: these expressions, and any column. */
  void mapOuterValues(Expr.Column result, Set<Expr> wholes, UnaryOperator<Expr> mapper) {
    Pending subquery = pending.get(result);
    if (subquery != null) {
      Set<Expr> outer = new HashSet<>(wholes);
      outer.addAll(Correlation.freeColumns(subquery.plan()));
      Plan plan = Correlation.replace(subquery.plan(), outer, mapper);
      Expr test = mapper.apply(subquery.test());
      pending.put(result, new Pending(subquery.kind(), plan, test, subquery.position()));
    }
  }

  /** Returns the input joined to each pending subquery that the expressions hold. */
  Plan attach(Plan input, List<? extends Expr> exprs) {
    if (pending.isEmpty()) {
      return input;
    }
    Plan plan = input;
    for (Expr expr : exprs) {
      for (Expr.Column column : Exprs.columns(expr)) {
        if (isPending(column)) {
          plan = join(plan, column, null);
        }
      }
    }
    return plan;
  }

  /** Filters the input: first by the plain terms, then by each one that holds a subquery. */
  Plan filter(Plan input, Expr condition) {
    List<Expr> plain = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr term : Exprs.conjuncts(condition)) {
      (anyIn(List.of(term)) ? others : plain).add(term);
    }
    Plan plan = Plans.filter(input, plain);
    List<Expr> remaining = new ArrayList<>();
    for (Expr term : others) {
      Expr tested = term instanceof Expr.Not not ? not.input() : term;
      JoinKind kind = filteringJoin(tested, term instanceof Expr.Not);
      if (kind == null) {
        remaining.add(term);
      } else {
        plan = join(plan, (Expr.Column) tested, kind);
      }
    }
    return Plans.filter(attach(plan, remaining), remaining);
  }

  /** Returns the join that does a term's filtering by itself, if there is one. */
  private @Nullable JoinKind filteringJoin(Expr term, boolean negated) {
    Pending subquery =
        term instanceof Expr.Column column && !reused.contains(column) ? pending.get(column) : null;
    if (subquery == null || subquery.kind() == Kind.SCALAR) {
      return null;
    }
    if (negated) {
      return subquery.kind() == Kind.EXISTS ? JoinKind.ANTI : null;
    }
    return JoinKind.SEMI;
  }

  private Plan join(Plan input, Expr.Column result, @Nullable JoinKind filtering) {
    Pending subquery = Objects.requireNonNull(pending.remove(result));
    Plan outer = attach(input, List.of(subquery.test()));
    Plan inner = subquery.plan();
    Expr always = Expr.Constant.TRUE;
    Plan join;
    if (filtering != null) {
      join = new Plan.Join(filtering, outer, inner, subquery.test(), null);
    } else {
      join =
          switch (subquery.kind()) {
            case SCALAR -> new Plan.Join(JoinKind.SINGLE, outer, inner, always, null);
            case EXISTS -> new Plan.Join(JoinKind.MARK, outer, inner, always, result);
            case ANY -> new Plan.AnyJoin(outer, inner, always, subquery.test(), result);
          };
    }
    Binder.checkDepth(join, subquery.position());
    return Decorrelator.rewrite(binder, join);
  }
}
