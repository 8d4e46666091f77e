package org.warpsql.bind;

import java.util.List;
import java.util.Set;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.MergeClause;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/**
 * What a MERGE does. Its plan has a row for each action: the table's columns as they are to be, the
 * action's name, and the number from 1 of the row that it changes. The other plans read those rows
 * once they have been stored.
 */
public final class MergeActions {
  private final ChangeTarget target;
  private final Plan plan;
  private final Set<Integer> updatedColumns;

  MergeActions(ChangeTarget target, Plan plan, Set<Integer> updatedColumns) {
    this.target = target;
    this.plan = plan;
    this.updatedColumns = updatedColumns;
  }

  static Expr nameOf(MergeClause.Action action) {
    return new Expr.Constant(SqlType.VARCHAR, action.name());
  }

  public Plan plan() {
    return plan;
  }

  public List<Field> fields() {
    return Binder.fieldsOf(plan, List.of(), target.position());
  }

  /** Of several updates of one row, the last counts. */
  public ChangeBinder.Assigned updates(Table actions) {
    Plan rows = rowsOf(actions, MergeClause.Action.UPDATE);
    Plan.Window numbered = Shapes.numbered(target.binder(), rows, List.of(), List.of());
    Plan latestFirst =
        new Plan.Sort(numbered, List.of(new SortKey(numbered.results().get(0), true, false)));
    Plan latest =
        Shapes.limitEach(
            target.binder(), new Plan.Limit(latestFirst, 0, 1), List.of(Shapes.lastColumn(rows)));
    return target.assigned(Plans.select(latest, rows.outputs()), updatedColumns);
  }

  /** Returns the plan of the numbers of the rows to remove. */
  public Plan deletions(Table actions) {
    Plan rows = rowsOf(actions, MergeClause.Action.DELETE);
    return Plans.select(rows, List.of(Shapes.lastColumn(rows)));
  }

  public Plan insertions(Table actions) {
    Plan rows = rowsOf(actions, MergeClause.Action.INSERT);
    return Plans.select(rows, rows.outputs().subList(0, target.entry().fields().size()));
  }

  private Plan rowsOf(Table actions, MergeClause.Action action) {
    Plan scan = target.binder().scan("actions", actions);
    Expr name = scan.outputs().get(target.entry().fields().size());
    return new Plan.Filter(scan, new Expr.Compare(CompareOp.EQUAL, name, nameOf(action)));
  }
}
