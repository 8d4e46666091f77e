package org.warpsql.bind;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.catalog.Entry;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.function.Functions;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/**
 * The hidden column rowid, which is a row's position from 0. DuckDB keeps a row's number when rows
 * before it go, so where that could show, the column is refused.
 */
final class RowIds {
  private final Binder binder;
  private final Set<Expr> ofTablesWithGaps = new HashSet<>();
  private boolean picksRowsToChange;

  RowIds(Binder binder) {
    this.binder = binder;
  }

  /** Notes that the statement changes a table, and so uses rowid to tell its rows apart. */
  void allowGaps() {
    picksRowsToChange = true;
  }

  /** Adds the column to a table's rows, unless it has one of that name. */
  Relation addTo(Relation table, Entry.TableEntry entry, Position position) {
    if (table.scope().find(new Name(List.of(Statement.ROW_ID), position)) != null) {
      return table;
    }
    Plan.Window numbered = Shapes.numbered(binder, table.plan(), List.of(), List.of());
    Expr.Column id = binder.newColumn(Statement.ROW_ID, SqlType.BIGINT);
    Expr fromZero = Functions.call("-", numbered.results().get(0), Shapes.bigint(1));
    if (entry.rules().hasGaps()) {
      ofTablesWithGaps.add(id);
    }
    List<Scope.Member> members = table.scope().members();
    Scope.Member hidden = new Scope.Member(members.get(0).table(), id.name(), id, false, true);
    return new Relation(
        Shapes.extend(numbered, List.of(fromZero), List.of(id)),
        new Scope(Shapes.concat(members, List.of(hidden))));
  }

  void checkUse(Scope.Member member, Clause clause, Name name) {
    if (!picksRowsToChange
        && clause != Clause.ORDER_BY
        && ofTablesWithGaps.contains(member.value())) {
      throw Errors.unsupported(
          "Reading the rowid of a table whose rows have been deleted or moved, other than to sort,",
          name.position());
    }
  }
}
