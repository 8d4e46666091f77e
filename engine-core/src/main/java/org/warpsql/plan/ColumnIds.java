package org.warpsql.plan;

import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;

/** Makes the columns of one statement, each with an id of its own. */
public final class ColumnIds {
  private int next;

  public Expr.Column newColumn(String name, SqlType type) {
    return new Expr.Column(next++, name, type);
  }
}
