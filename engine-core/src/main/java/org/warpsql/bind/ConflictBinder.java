package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;

/** Plans INSERT OR IGNORE and INSERT OR REPLACE. Of new rows that share a key, the first counts. */
final class ConflictBinder {
  private final Binder binder;
  private final Entry.TableEntry entry;
  private final List<Rules.Key> keys;
  private final Position position;

  ConflictBinder(Binder binder, Entry.TableEntry entry, Position position) {
    this.binder = binder;
    this.entry = entry;
    this.keys = entry.rules().allKeys();
    this.position = position;
    if (keys.isEmpty()) {
      throw Errors.binding("\"" + entry.name() + "\" has no key for rows to conflict on", position);
    }
  }

  /** Returns the new rows that conflict with none, in order. */
  Plan ignoring(Plan rows) {
    if (keys.size() > 1) {
      throw Errors.unsupported("INSERT OR IGNORE into a table with several keys", position);
    }
    Plan.Window numbered = Shapes.numbered(binder, firstOfEachKey(rows), List.of(), List.of());
    Plan stored = scan();
    Plan fresh = Shapes.join(JoinKind.ANTI, numbered, stored, sameKey(numbered, stored));
    return Plans.select(Shapes.inOrderOf(fresh, numbered.results().get(0)), rows.outputs());
  }

  /** Returns the whole new table, then whether each row was written. Only given columns change. */
  Plan replacing(Plan rows, List<Integer> given) {
    if (keys.size() > 1) {
      throw Errors.binding("INSERT OR REPLACE needs a table with only one key", position);
    }
    Supplier<Plan> readers = PlanCopier.readersOf(binder, "new rows", firstOfEachKey(rows));
    List<Expr> yes = List.of(Expr.Constant.TRUE);
    Expr.Column written = binder.newColumn("written", SqlType.BOOLEAN);
    Plan replacements = Shapes.extend(readers.get(), yes, List.of(written));
    Plan.Window stored = Shapes.numbered(binder, scan(), List.of(), List.of());
    Plan joined = Shapes.join(JoinKind.LEFT, stored, replacements, sameKey(stored, replacements));
    List<Expr.Column> columns = stored.input().outputs();
    List<Expr> values = new ArrayList<>(columns);
    for (int column : given) {
      Expr.When replaced = new Expr.When(written, replacements.outputs().get(column));
      Expr old = columns.get(column);
      values.set(column, new Expr.Case(List.of(replaced), old, old.type()));
    }
    values.add(written);
    List<Expr.Column> outputs = binder.newColumns(replacements.outputs());
    Plan kept =
        new Plan.Project(Shapes.inOrderOf(joined, stored.results().get(0)), values, outputs);
    Plan added = Shapes.extend(ignoring(readers.get()), yes, binder.newColumns(List.of(written)));
    return new Plan.UnionAll(List.of(kept, added), binder.newColumns(outputs));
  }

  private Plan firstOfEachKey(Plan rows) {
    Plan.Window numbered = Shapes.numbered(binder, rows, List.of(), List.of());
    SortKey order = new SortKey(numbered.results().get(0), false, false);
    Plan.Window ranked = Shapes.numbered(binder, numbered, keyOf(rows), List.of(order));
    List<Expr> reasons = new ArrayList<>();
    reasons.add(new Expr.Compare(CompareOp.EQUAL, ranked.results().get(0), Shapes.bigint(1)));
    keyOf(rows).forEach(column -> reasons.add(new Expr.IsNull(column)));
    Plan first = new Plan.Filter(ranked, new Expr.Or(reasons));
    return Plans.select(Shapes.inOrderOf(first, order.expr()), rows.outputs());
  }

  private List<Expr> sameKey(Plan left, Plan right) {
    List<Expr> terms = new ArrayList<>();
    for (Expr column : keyOf(left)) {
      terms.add(new Expr.Compare(CompareOp.EQUAL, column, keyOf(right).get(terms.size())));
    }
    return terms;
  }

  private List<Expr> keyOf(Plan rows) {
    List<Expr> columns = new ArrayList<>();
    keys.get(0).columns().forEach(column -> columns.add(rows.outputs().get(column)));
    return columns;
  }

  private Plan scan() {
    return binder.scan(entry.name(), entry.table());
  }
}
