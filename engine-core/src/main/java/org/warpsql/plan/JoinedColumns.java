package org.warpsql.plan;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;

/**
 * Two lists of columns, one after the other. They are copied only when first read, so making a join
 * and counting its outputs take the same time however many joins lie below it.
 */
final class JoinedColumns extends AbstractList<Expr.Column> {
  private final List<Expr.Column> first;
  private final List<Expr.Column> second;
  private final int size;
  private @Nullable List<Expr.Column> copied;

  JoinedColumns(List<Expr.Column> first, List<Expr.Column> second) {
    this.first = first;
    this.second = second;
    this.size = first.size() + second.size();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Expr.Column get(int index) {
    if (copied == null) {
      List<Expr.Column> all = new ArrayList<>(size);
      copy(this, all);
      copied = all;
    }
    return copied.get(index);
  }

  private static void copy(List<Expr.Column> columns, List<Expr.Column> target) {
    if (columns instanceof JoinedColumns joined) {
      copy(joined.first, target);
      copy(joined.second, target);
    } else {
      target.addAll(columns);
    }
  }
}
