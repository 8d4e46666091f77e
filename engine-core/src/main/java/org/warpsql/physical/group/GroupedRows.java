package org.warpsql.physical.group;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Rows with their group ids, and what has been computed of them for some aggregate. */
final class GroupedRows {
  private final ExecutionContext context;
  private final Relation relation;
  private final GroupIds groups;
  private final Map<Object, Object> computed = new HashMap<>();

  GroupedRows(ExecutionContext context, Relation relation, GroupIds groups) {
    this.context = context;
    this.relation = relation;
    this.groups = groups;
  }

  ExecutionContext context() {
    return context;
  }

  Relation relation() {
    return relation;
  }

  GroupIds groups() {
    return groups;
  }

  Task<GroupedRows> at(Subset rows) {
    return rows.isAll()
        ? Tasks.done(this)
        : groups
            .narrow(context.work(), rows)
            .map(ids -> new GroupedRows(context, relation.at(rows), ids));
  }

  Task<List<Attribute>> arguments(List<Expr> exprs) {
    return Tasks.each(
        exprs,
        expr ->
            Exprs.isDeterministic(expr)
                ? once(expr, () -> Expressions.compute(context, relation, expr))
                : Expressions.compute(context, relation, expr));
  }

  /** Returns the rows in which a view is not NULL. */
  Task<Subset> withValue(ColumnView view) {
    Workspace work = context.work();
    return !view.hasNulls()
        ? Tasks.done(Subset.all(groups.rowCount()))
        : context
            .keys()
            .presence(view)
            .then(present -> Bitmap.ofDigits(work, present, groups.rowCount()))
            .then(present -> present.rowsUnlessAll(work, true));
  }

  /** Computes something the first time that it is asked for by a key. */
  @SuppressWarnings("unchecked") // A key always goes with one type of value.
  <T> Task<T> once(Object key, Supplier<Task<T>> maker) {
    T known = (T) computed.get(key);
    return known != null
        ? Tasks.done(known)
        : maker
            .get()
            .map(
                value -> {
                  computed.put(key, value);
                  return value;
                });
  }
}
