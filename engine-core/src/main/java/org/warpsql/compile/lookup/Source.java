package org.warpsql.compile.lookup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;

/** The columns that a kernel can read: those that it scans, and those that it looks up by them. */
public final class Source {
  private final int rowCount;
  private final Map<Integer, Column> storedById = new HashMap<>();
  private final Map<Column, Indirection> lookups = new HashMap<>();

  /** Where a column's codes are: for each plane a table, at a key's code less an offset. */
  public record Indirection(Column key, int offset, List<Buffer> planes) {}

  public Source(int rowCount) {
    this.rowCount = rowCount;
  }

  public Source add(Expr.Column column, Column codes) {
    storedById.put(column.id(), codes);
    return this;
  }

  /** Says how to look up the codes of a column that has no rows of its own. */
  public void addLookup(Column column, Indirection indirection) {
    lookups.put(column, indirection);
  }

  public int rowCount() {
    return rowCount;
  }

  /** Returns null for a column that is scanned. */
  public @Nullable Indirection lookupOf(Column column) {
    return lookups.get(column);
  }

  /** Returns the codes of the expression if it is just a column, and otherwise null. */
  public @Nullable Column asStored(Expr expr) {
    return expr instanceof Expr.Column column ? storedById.get(column.id()) : null;
  }

  public Column stored(Expr.Column column) {
    return Objects.requireNonNull(storedById.get(column.id()));
  }

  /** Returns the one column that decides the expression's value, or null if there is none. */
  public Expr.@Nullable Column rootOf(Expr expr) {
    Set<Expr.Column> read = Exprs.columns(expr);
    return read.size() == 1 && Exprs.isDeterministic(expr) ? read.iterator().next() : null;
  }
}
