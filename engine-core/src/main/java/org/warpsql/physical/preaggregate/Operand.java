package org.warpsql.physical.preaggregate;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * A value that a brush can put bounds on, such as {@code delay} or {@code hour(date)}.
 *
 * @param table the place of its table among those of a {@link ViewQuery}
 * @param value reads that table's columns, with their positions for ids
 */
record Operand(int table, Expr value) {
  /** A longer list is not what a menu sends, and takes too long to look up. */
  private static final int MAX_LISTED = 1024;

  /** Returns the column that stands for one of a table's. It is the same in every statement. */
  static Expr.Column columnOf(Table table, int position) {
    Field field = table.columns().get(position).field();
    return new Expr.Column(position, field.name(), field.type());
  }

  /** Returns the one value that a term only compares with constants, or null if there is none. */
  static @Nullable Expr boundedBy(Expr term) {
    if (term instanceof Expr.Compare compare) {
      boolean isRange = compare.op() != CompareOp.NOT_EQUAL && compare.op() != CompareOp.DISTINCT;
      if (isRange && isValue(compare.right())) {
        return orderedBy(compare.left());
      }
      return isRange && isValue(compare.left()) ? orderedBy(compare.right()) : null;
    }
    if (term instanceof Expr.In in) {
      boolean isList = in.values().size() <= MAX_LISTED;
      for (Expr value : in.values()) {
        isList &= value instanceof Expr.Constant;
      }
      return isList ? orderedBy(in.input()) : null;
    }
    if (term instanceof Expr.And || term instanceof Expr.Or) {
      Set<@Nullable Expr> values = new HashSet<>();
      Exprs.children(term).forEach(part -> values.add(boundedBy(part)));
      return values.size() == 1 ? values.iterator().next() : null;
    }
    return null;
  }

  private static boolean isValue(Expr expr) {
    return expr instanceof Expr.Constant constant && constant.value() != null;
  }

  /** Leaves out the casts that depend on the type of a literal, which may change with each move. */
  private static @Nullable Expr orderedBy(Expr side) {
    if (side instanceof Expr.Cast cast && widens(cast)) {
      return orderedBy(cast.input());
    }
    boolean hasOrder = side.type().layout() != Layout.INTERVAL && !side.type().isNested();
    return hasOrder && !Exprs.isFoldable(side) ? side : null;
  }

  private static boolean widens(Expr.Cast cast) {
    SqlType from = cast.input().type();
    SqlType to = cast.type();
    boolean isNumber =
        from.isNumeric()
            && to.isNumeric()
            && Exprs.alwaysConverts(from, to)
            && (to.isFloatingPoint() || to.scale() >= from.scale());
    return isNumber || (from.kind() == TypeKind.DATE && to.kind() == TypeKind.TIMESTAMP);
  }
}
