package org.warpsql.io;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Casts;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** Rules out row groups by their statistics. Whatever it does not understand may pass. */
final class GroupFilter {
  private final Plan.Scan scan;
  private final RowGroups groups;
  private final Map<Expr, Vector> knownBounds = new HashMap<>();

  GroupFilter(Plan.Scan scan, RowGroups groups) {
    this.scan = scan;
    this.groups = groups;
  }

  boolean mayPass(Expr filter, int group) {
    if (filter instanceof Expr.And and) {
      for (Expr term : and.terms()) {
        if (!mayPass(term, group)) {
          return false;
        }
      }
      return true;
    }
    if (filter instanceof Expr.Or or) {
      for (Expr term : or.terms()) {
        if (mayPass(term, group)) {
          return true;
        }
      }
      return false;
    }
    if (filter instanceof Expr.In in) {
      for (Expr value : in.values()) {
        if (mayCompare(in.input(), CompareOp.EQUAL, value, group)) {
          return true;
        }
      }
      return false;
    }
    if (filter instanceof Expr.Compare compare) {
      return mayCompare(compare.left(), compare.op(), compare.right(), group)
          && mayCompare(compare.right(), compare.op().swapped(), compare.left(), group);
    }
    if (filter instanceof Expr.IsNull test) {
      return nullCount(test.input(), group) != 0;
    }
    if (filter instanceof Expr.Not not && not.input() instanceof Expr.IsNull test) {
      return nullCount(test.input(), group) != groups.rowCount(group);
    }
    return true;
  }

  private boolean mayCompare(Expr operand, CompareOp op, Expr other, int group) {
    if (op == CompareOp.DISTINCT
        || !(other instanceof Expr.Constant constant)
        || constant.value() == null) {
      return true;
    }
    if (nullCount(operand, group) == groups.rowCount(group)) {
      return false;
    }
    Vector bounds = bounds(operand);
    // Statistics leave out NaN, which is above everything.
    boolean floats = mayHaveNan(operand);
    if (bounds == null || (constant.value() instanceof Double value && value.isNaN())) {
      return true;
    }
    Vector value = Vector.constant(constant.type(), constant.value());
    int least = isKnown(bounds, 2 * group) ? bounds.compare(2 * group, value, 0) : -1;
    int greatest = isKnown(bounds, 2 * group + 1) ? bounds.compare(2 * group + 1, value, 0) : 1;
    return switch (op) {
      case EQUAL, NOT_DISTINCT -> least <= 0 && greatest >= 0;
      case LESS -> least < 0;
      case LESS_OR_EQUAL -> least <= 0;
      case GREATER -> floats || greatest > 0;
      case GREATER_OR_EQUAL -> floats || greatest >= 0;
      default -> floats || least != 0 || greatest != 0;
    };
  }

  private static boolean mayHaveNan(Expr operand) {
    return operand instanceof Expr.Cast cast
        ? mayHaveNan(cast.input())
        : operand.type().isFloatingPoint();
  }

  /** A writer that has let NaN into one bound of a group has lost track of the other as well. */
  private static boolean isKnown(Vector bounds, int row) {
    return !bounds.isNull(row) && !isNan(bounds, row) && !isNan(bounds, row ^ 1);
  }

  private static boolean isNan(Vector bounds, int row) {
    return bounds instanceof DoubleVector reals
        && !reals.isNull(row)
        && Double.isNaN(reals.get(row));
  }

  /** One least value above its greatest shows that the writer sorts the column in another way. */
  private boolean isInverted(Vector bounds) {
    for (int row = 0; row < 2 * groups.count(); row += 2) {
      if (isKnown(bounds, row)
          && isKnown(bounds, row + 1)
          && bounds.compare(row, bounds, row + 1) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the bounds of a column, or of a cast of it that keeps order, or else null. */
  private @Nullable Vector bounds(Expr operand) {
    Vector bounds = knownBounds.get(operand);
    if (bounds != null) {
      return bounds;
    }
    if (operand instanceof Expr.Column column) {
      Vector stored = groups.bounds(tableColumn(column));
      bounds = isInverted(stored) ? Vector.constant(column.type(), null) : stored;
    } else if (operand instanceof Expr.Cast cast && keepsOrder(cast.input().type(), cast.type())) {
      Vector input = bounds(cast.input());
      bounds = input == null ? null : Casts.cast(input, 2 * groups.count(), cast.type(), true);
    }
    if (bounds != null) {
      knownBounds.put(operand, bounds);
    }
    return bounds;
  }

  private static boolean keepsOrder(SqlType from, SqlType to) {
    return (from.isNumeric() && to.isNumeric()) || (isDated(from) && isDated(to));
  }

  private static boolean isDated(SqlType type) {
    return type.isTimestamp() || type.equals(SqlType.DATE);
  }

  private double nullCount(Expr operand, int group) {
    return operand instanceof Expr.Column column
        ? groups.nullCount(tableColumn(column), group)
        : -1;
  }

  private int tableColumn(Expr.Column column) {
    return scan.columns().get(Plans.indexOf(scan.outputs(), column));
  }
}
