package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;

/** Binds one join, given its two sides. */
final class JoinBinder {
  private final Binder binder;
  private final Environment environment;
  private final From.Join join;
  private final Relation left;
  private final Relation right;
  private final JoinKind kind;

  JoinBinder(
      Binder binder, Environment environment, From.Join join, Relation left, Relation right) {
    this.binder = binder;
    this.environment = environment;
    this.join = join;
    this.left = left;
    this.right = right;
    this.kind =
        switch (join.type()) {
          case COMMA, CROSS, INNER -> JoinKind.INNER;
          case LEFT -> JoinKind.LEFT;
          case RIGHT -> JoinKind.RIGHT;
          case FULL, POSITIONAL -> JoinKind.FULL;
          case SEMI -> JoinKind.SEMI;
          case ANTI -> JoinKind.ANTI;
        };
  }

  Relation bind() {
    Scope both = left.scope().plus(right.scope());
    if (join.type() == From.JoinType.POSITIONAL) {
      return new Relation(byPosition(), both);
    }
    List<Expr> terms = new ArrayList<>();
    Expression on = join.on();
    if (on != null) {
      ExpressionBinder clause = new ExpressionBinder(binder, environment, both, Clause.JOIN, null);
      terms.addAll(Exprs.conjuncts(clause.bindCondition(on)));
    }
    List<Name> merged = join.natural() ? commonColumns() : join.using();
    if (!merged.isEmpty()) {
      List<Scope.Member> members = both.withHidden();
      for (Name column : merged) {
        boolean isTime = join.asOf() && terms.size() == merged.size() - 1;
        terms.add(merge(column, isTime ? CompareOp.GREATER_OR_EQUAL : CompareOp.EQUAL, members));
      }
      both = new Scope(members);
    }
    boolean filters = kind == JoinKind.SEMI || kind == JoinKind.ANTI;
    return new Relation(plan(terms), filters ? left.scope() : both);
  }

  private Plan byPosition() {
    checkNotLateral(left.plan(), right.plan());
    Plan.Window first = Shapes.numbered(binder, left.plan(), List.of(), List.of());
    Plan.Window second = Shapes.numbered(binder, right.plan(), List.of(), List.of());
    List<Expr> numbers = Shapes.concat(first.results(), second.results());
    Expr same = new Expr.Compare(CompareOp.EQUAL, numbers.get(0), numbers.get(1));
    return Shapes.inOrderOf(
        Shapes.join(kind, first, second, List.of(same)), Coercion.coalesce(numbers));
  }

  private List<Name> commonColumns() {
    List<Name> common = new ArrayList<>();
    for (Scope.Member member : left.scope().members()) {
      Name name = new Name(List.of(member.name()), join.position());
      if (!member.merged() && right.scope().find(name) != null) {
        common.add(name);
      }
    }
    if (common.isEmpty()) {
      throw Errors.binding("The sides of the NATURAL JOIN share no column", join.position());
    }
    return common;
  }

  /** Puts one column in the place of a pair that USING names, and returns their comparison. */
  private Expr merge(Name column, CompareOp op, List<Scope.Member> members) {
    Scope.Member first = member(left, column, "left");
    Scope.Member second = member(right, column, "right");
    Expr comparison;
    Expr value;
    try {
      comparison = Coercion.compare(op, first.value(), second.value());
      value =
          switch (kind) {
            case RIGHT -> second.value();
            case FULL -> Coercion.coalesce(List.of(first.value(), second.value()));
            default -> first.value();
          };
    } catch (WarpException failure) {
      throw failure.at(column.position());
    }
    int place = members.indexOf(first);
    if (place >= 0) {
      members.set(place, asMerged(first));
      members.set(members.indexOf(second), asMerged(second));
      members.add(place, new Scope.Member(List.of(), first.name(), value, false));
    }
    return comparison;
  }

  private static Scope.Member asMerged(Scope.Member member) {
    return new Scope.Member(member.table(), member.name(), member.value(), true);
  }

  private static Scope.Member member(Relation side, Name column, String which) {
    Scope.Member member = side.scope().find(column);
    if (member == null) {
      throw Errors.binding(
          "Column \"" + column + "\" does not exist on the " + which + " side of the join",
          column.position());
    }
    return member;
  }

  private Plan plan(List<Expr> terms) {
    Subqueries subqueries = binder.subqueries();
    Plan leftPlan = left.plan();
    Plan rightPlan = right.plan();
    List<Expr> condition = new ArrayList<>();
    List<Expr> afterwards = new ArrayList<>();
    for (Expr term : terms) {
      boolean later = false;
      for (Expr.Column column : Exprs.columns(term)) {
        if (!subqueries.isPending(column)) {
          continue;
        }
        if (kind == JoinKind.INNER && !join.asOf()) {
          later = true;
        } else if (!reads(column, right)) {
          leftPlan = subqueries.attach(leftPlan, List.of(column));
        } else if (!reads(column, left)) {
          rightPlan = subqueries.attach(rightPlan, List.of(column));
        } else {
          throw Errors.unsupported(
              "A subquery that reads both sides of an outer, semi or anti join", join.position());
        }
      }
      (later ? afterwards : condition).add(term);
    }
    checkNotLateral(leftPlan, rightPlan);
    Plan joined =
        join.asOf()
            ? new AsOfJoins(binder, leftPlan, rightPlan, condition, join.position()).plan(kind)
            : Decorrelator.rewrite(binder, Shapes.join(kind, leftPlan, rightPlan, condition));
    return subqueries.filter(joined, Exprs.and(afterwards));
  }

  private void checkNotLateral(Plan leftPlan, Plan rightPlan) {
    if ((kind == JoinKind.RIGHT || kind == JoinKind.FULL || join.asOf())
        && !Correlation.between(leftPlan, rightPlan).isEmpty()) {
      throw Errors.binding(
          "The right side of a RIGHT, FULL, ASOF or POSITIONAL join cannot read the left",
          join.position());
    }
  }

  private boolean reads(Expr.Column subquery, Relation side) {
    Set<Expr.Column> columns = binder.subqueries().columnsReadBy(subquery);
    columns.retainAll(side.scope().columns());
    return !columns.isEmpty();
  }
}
