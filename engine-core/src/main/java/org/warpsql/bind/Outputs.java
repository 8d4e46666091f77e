package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.sql.Limits;

/** The columns that a SELECT computes: its items, then the sort keys that are not among them. */
final class Outputs {
  private final Binder binder;
  private final List<Expr> values = new ArrayList<>();
  private final List<Expr.Column> columns = new ArrayList<>();

  /** Searched first, because two calls of random() are equal and yet not one value. */
  private final IdentityHashMap<Expr, Expr.Column> byIdentity = new IdentityHashMap<>();

  private final Map<Expr, Expr.Column> byStructure = new HashMap<>();

  /** How many values are in the maps. A query without sort keys hashes none. */
  private int indexed;

  Outputs(Binder binder, List<Expr> items, List<String> names) {
    this.binder = binder;
    items.forEach(item -> add(item, names.get(values.size())));
  }

  List<Expr> values() {
    return values;
  }

  List<Expr.Column> columns() {
    return columns;
  }

  /** Returns the column that holds a value, adding one if there is none. */
  Expr.Column columnFor(Expr value) {
    for (; indexed < values.size(); indexed++) {
      byIdentity.putIfAbsent(values.get(indexed), columns.get(indexed));
      byStructure.putIfAbsent(values.get(indexed), columns.get(indexed));
    }
    Expr.Column found = byIdentity.get(value);
    found = found == null ? byStructure.get(value) : found;
    return found == null
        ? add(value, value instanceof Expr.Column column ? column.name() : "key")
        : found;
  }

  private Expr.Column add(Expr value, String name) {
    Expr.Column column = binder.newColumn(name, value.type());
    values.add(value);
    columns.add(column);
    Limits.check(columns.size(), Limits.COLUMNS, "columns", null);
    return column;
  }
}
