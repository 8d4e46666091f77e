package org.warpsql.exec;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Estimator;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;

/**
 * Carries the values of one join key from the side that has been read down to the scans of the
 * other, where they become filters that run in the compiled kernel.
 *
 * <p>The join still tests every row, so a filter may let any other row through, or be left out.
 */
final class KeyFilter {
  /** A smaller table is read faster than a filter is made. */
  static final int MIN_TABLE_ROWS = 2 * Batch.SIZE;

  private static final int MAX_SPAN = 1 << 26;
  private static final int MAX_LISTED_VALUES = 1024;
  private static final int MAX_KEYS = 1 << 21;

  /** A filter that passes more than this share of a column's values is not worth its cost. */
  private static final double MAX_SHARE = 0.6;

  private final KeyTable keys;
  private final int keyColumn;
  private final boolean nullMatches;
  private final MemoryScope memory;
  private boolean measured;
  private boolean hasNull;
  private int least = Integer.MAX_VALUE;
  private int greatest = Integer.MIN_VALUE;
  private @Nullable KeySet keySet;

  KeyFilter(KeyTable keys, int keyColumn, boolean nullMatches, MemoryScope memory) {
    this.keys = keys;
    this.keyColumn = keyColumn;
    this.nullMatches = nullMatches;
    this.memory = memory;
  }

  /** Returns a plan that may lack the rows in which the key has none of these values. */
  Plan push(Plan plan, Expr key) {
    if (key instanceof Expr.Cast cast && cast.type().isInteger()) {
      boolean keepsNumber = cast.input().type().isInteger() && !cast.orNull();
      return keepsNumber ? push(plan, cast.input()) : plan;
    }
    int index = key instanceof Expr.Column column ? Plans.indexOf(plan.outputs(), column) : -1;
    if (index < 0 || keys.size() > MAX_KEYS) {
      return plan;
    }
    if (plan instanceof Plan.Scan scan) {
      return Plans.filter(scan, terms(scan, index));
    }
    if (plan instanceof Plan.Filter filter && filter.input() instanceof Plan.Scan scan) {
      List<Expr> terms = new ArrayList<>(terms(scan, index));
      terms.addAll(Exprs.conjuncts(filter.predicate()));
      return terms(scan, index).isEmpty() ? plan : Plans.filter(scan, terms);
    }
    if (plan instanceof Plan.Filter || plan instanceof Plan.Sort) {
      return Plans.mapInputs(plan, input -> push(input, key));
    }
    if (plan instanceof Plan.Project project) {
      return Plans.mapInputs(plan, input -> push(input, project.expressions().get(index)));
    }
    if (plan instanceof Plan.Aggregate aggregate && index < aggregate.keys().size()) {
      return Plans.mapInputs(plan, input -> push(input, aggregate.keys().get(index)));
    }
    if (plan instanceof Plan.UnionAll) {
      return Plans.mapInputs(plan, input -> push(input, input.outputs().get(index)));
    }
    if (plan instanceof Plan.AnyJoin) {
      return Plans.mapInputs(plan, input -> push(input, key));
    }
    return plan instanceof Plan.Join join ? pushIntoJoin(join, (Expr.Column) key) : plan;
  }

  /** Filters the side that has the key, and the other side too if the join equates it there. */
  private Plan pushIntoJoin(Plan.Join join, Expr.Column key) {
    boolean inLeft = Plans.indexOf(join.left().outputs(), key) >= 0;
    JoinKind kind = join.kind();
    if (kind == JoinKind.FULL || kind == JoinKind.RIGHT || (!inLeft && kind != JoinKind.INNER)) {
      return join;
    }
    Expr partner = key;
    for (Expr.Compare equality :
        JoinCondition.of(join.condition(), join.left(), join.right()).keys()) {
      if (key.equals(inLeft ? equality.left() : equality.right())) {
        partner = inLeft ? equality.right() : equality.left();
      }
    }
    Plan left = push(join.left(), inLeft ? key : partner);
    Plan right = push(join.right(), inLeft ? partner : key);
    return Plans.withInputs(join, List.of(left, right));
  }

  private List<Expr> terms(Plan.Scan scan, int index) {
    if (scan.table().rowCount() < MIN_TABLE_ROWS) {
      return List.of();
    }
    measure();
    Expr.Column column = scan.outputs().get(index);
    double worthwhile = MAX_SHARE * Estimator.distinctValues(scan, index);
    ValueSet numbered = keys.numbered(keyColumn);
    if (hasNull && nullMatches) {
      return List.of();
    }
    if (numbered.size() > 0) {
      boolean listable =
          least > greatest
              && numbered.size() <= Math.min(MAX_LISTED_VALUES, worthwhile)
              && numbered.values().type().equals(column.type());
      return listable ? List.of(inList(column, numbered)) : List.of();
    }
    Layout layout = column.type().layout();
    if (least > greatest || (layout != Layout.INT && layout != Layout.EXACT)) {
      return List.of();
    }
    if ((double) greatest - least >= MAX_SPAN) {
      return range(column);
    }
    KeySet set = keySet();
    if (set.size() > worthwhile) {
      return List.of();
    }
    return List.of(new Expr.Call(set, List.of(column), SqlType.BOOLEAN));
  }

  private void measure() {
    for (int number = 0; !measured && number < keys.size(); number++) {
      int word = keys.word(number, keyColumn);
      hasNull |= word == KeyEncoder.NULL;
      if (word >= KeyEncoder.LEAST_PLAIN) {
        least = Math.min(least, word);
        greatest = Math.max(greatest, word);
      }
    }
    measured = true;
  }

  private KeySet keySet() {
    if (keySet == null) {
      KeySet set = new KeySet(least, greatest - least + 1, memory);
      for (int number = 0; number < keys.size(); number++) {
        int word = keys.word(number, keyColumn);
        if (word != KeyEncoder.NULL) {
          set.add(word);
        }
      }
      keySet = set;
    }
    return keySet;
  }

  private static Expr inList(Expr.Column column, ValueSet values) {
    List<Expr> constants = new ArrayList<>();
    for (int number = 0; number < values.size(); number++) {
      constants.add(new Expr.Constant(column.type(), values.values().getBoxed(number)));
    }
    return new Expr.In(column, constants);
  }

  private List<Expr> range(Expr.Column column) {
    if (!keys.numbered(keyColumn).values().type().equals(column.type())) {
      return List.of();
    }
    return List.of(
        bound(CompareOp.GREATER_OR_EQUAL, column, least),
        bound(CompareOp.LESS_OR_EQUAL, column, greatest));
  }

  private static Expr bound(CompareOp op, Expr.Column column, int number) {
    Object value = column.type().layout() == Layout.INT ? number : BigInteger.valueOf(number);
    return new Expr.Compare(op, column, new Expr.Constant(column.type(), value));
  }
}
