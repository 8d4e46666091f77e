package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.JoinSides;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;

/**
 * Plans ASOF joins. Each kind is made of the one that keeps every left row, with the nearest of its
 * matches by the condition's one inequality.
 */
final class AsOfJoins {
  private static final int MOST_DIGITS_IN_A_LONG = 18;

  private final Binder binder;
  private final Plan left;
  private final Plan right;
  private final List<Expr> terms;
  private final List<Expr.Compare> equalities = new ArrayList<>();
  private final Expr.Compare inequality;

  AsOfJoins(Binder binder, Plan left, Plan right, List<Expr> terms, Position position) {
    this.binder = binder;
    this.left = left;
    this.right = right;
    this.terms = terms;
    JoinSides sides = new JoinSides(left, right);
    List<Expr.Compare> inequalities = new ArrayList<>();
    for (Expr term : terms) {
      Expr.Compare compare = JoinCondition.orient(term, sides);
      if (compare == null
          || Exprs.isFoldable(compare.left())
          || Exprs.isFoldable(compare.right())) {
        continue;
      }
      if (compare.op().swapped() != compare.op()) {
        inequalities.add(compare);
      } else if (compare.op() == CompareOp.EQUAL || compare.op() == CompareOp.NOT_DISTINCT) {
        equalities.add(compare);
      }
    }
    if (inequalities.size() != 1) {
      throw Errors.binding("An ASOF join needs exactly one inequality between its sides", position);
    }
    inequality = inequalities.get(0);
  }

  Plan plan(JoinKind kind) {
    if (kind == JoinKind.SEMI || kind == JoinKind.ANTI) {
      return Shapes.join(kind, left, right, terms);
    }
    if (kind == JoinKind.LEFT) {
      return nearest(right);
    }
    if (kind == JoinKind.INNER) {
      Expr.Column found = binder.newColumn("found", SqlType.BOOLEAN);
      Plan marked = Shapes.extend(right, List.of(Expr.Constant.TRUE), List.of(found));
      return new Plan.Filter(nearest(marked), new Expr.Not(new Expr.IsNull(found)));
    }
    // The search gives the number of a right row, by which a plain outer join then finds it again.
    Plan numbered =
        PlanCopier.stabilize(
            binder, "right rows", Shapes.numbered(binder, right, List.of(), List.of()));
    Expr.Column number = numbered.outputs().get(right.outputs().size());
    Plan chosen =
        PlanCopier.copy(
            binder,
            Plans.select(nearest(numbered), Shapes.concat(left.outputs(), List.of(number))));
    Expr.Column wanted = binder.newColumn("row_number", SqlType.BIGINT);
    Plan named =
        new Plan.Project(
            chosen,
            new ArrayList<>(chosen.outputs()),
            Shapes.concat(left.outputs(), List.of(wanted)));
    return Shapes.join(
        kind, named, numbered, List.of(new Expr.Compare(CompareOp.EQUAL, wanted, number)));
  }

  private Plan nearest(Plan candidates) {
    SqlType type = inequality.left().type();
    boolean isWide =
        type.layout() == Layout.INTERVAL
            || type.kind().integerBits() > Long.SIZE
            || (type.isDecimal() && type.precision() > MOST_DIGITS_IN_A_LONG);
    return isWide || terms.size() > equalities.size() + 1
        ? bestOfAllPairs(candidates)
        : searched(candidates);
  }

  /** The operands become columns, so that no rewrite can change the form of the condition. */
  private Plan searched(Plan candidates) {
    List<Expr> leftValues = new ArrayList<>();
    List<Expr> rightValues = new ArrayList<>();
    List<Expr.Column> leftColumns = new ArrayList<>();
    List<Expr.Column> rightColumns = new ArrayList<>();
    List<Expr> condition = new ArrayList<>();
    for (Expr.Compare compare : Shapes.concat(equalities, List.of(inequality))) {
      Expr.Column first = operand(compare.left(), leftValues, leftColumns);
      condition.add(
          new Expr.Compare(
              compare.op(), first, operand(compare.right(), rightValues, rightColumns)));
    }
    Expr hasTime = new Expr.Not(new Expr.IsNull(inequality.right()));
    return Shapes.join(
        JoinKind.ASOF,
        Shapes.extend(left, leftValues, leftColumns),
        Shapes.extend(new Plan.Filter(candidates, hasTime), rightValues, rightColumns),
        condition);
  }

  private Expr.Column operand(Expr value, List<Expr> values, List<Expr.Column> columns) {
    Expr.Column column =
        binder.newColumn(value instanceof Expr.Column named ? named.name() : "key", value.type());
    values.add(value);
    columns.add(column);
    return column;
  }

  private Plan bestOfAllPairs(Plan candidates) {
    Plan.Window numbered = Shapes.numbered(binder, left, List.of(), List.of());
    boolean looksBack =
        inequality.op() == CompareOp.GREATER || inequality.op() == CompareOp.GREATER_OR_EQUAL;
    Plan nearestFirst =
        new Plan.Sort(
            Shapes.join(JoinKind.LEFT, numbered, candidates, terms),
            List.of(new SortKey(inequality.right(), looksBack, false)));
    return Shapes.limitEach(binder, new Plan.Limit(nearestFirst, 0, 1), numbered.results());
  }
}
