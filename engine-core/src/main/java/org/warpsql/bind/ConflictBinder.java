package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.MergeClause;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;

/** Plans ON CONFLICT, OR IGNORE and OR REPLACE. Of new rows that share a key, the first counts. */
final class ConflictBinder {
  private static final String NEW_ROW = "excluded";

  private final ChangeTarget target;
  private final Binder binder;
  private final Entry.TableEntry entry;
  private final Command.OnConflict conflict;

  /** The columns of each key that a row may conflict on. */
  private final List<Set<Integer>> keys;

  ConflictBinder(ChangeTarget target, Command.OnConflict conflict) {
    this.target = target;
    this.conflict = conflict;
    binder = target.binder();
    entry = target.entry();
    Set<Set<Integer>> all = new LinkedHashSet<>();
    entry.rules().allKeys().forEach(key -> all.add(new LinkedHashSet<>(key.columns())));
    if (!conflict.key().isEmpty()) {
      all.retainAll(
          List.of(new HashSet<>(ChangeBinder.positionsOf(conflict.key(), entry.fields()))));
    }
    if (all.isEmpty()) {
      String which = conflict.key().isEmpty() ? "" : " of these columns";
      throw Errors.binding(
          "\"" + entry.name() + "\" has no key" + which + " for rows to conflict on",
          target.position());
    }
    keys = new ArrayList<>(all);
  }

  /** Returns the new rows that conflict with none, in order. */
  Plan ignoring(Plan rows) {
    Plan.Window numbered = Shapes.numbered(binder, rows, List.of(), List.of());
    Plan fresh = firstOfEachKey(numbered);
    for (Set<Integer> key : keys) {
      Plan stored = binder.scan(entry.name(), entry.table());
      List<Expr> same = new ArrayList<>();
      key.forEach(
          column ->
              same.add(
                  new Expr.Compare(
                      CompareOp.EQUAL, rows.outputs().get(column), stored.outputs().get(column))));
      fresh = Shapes.join(JoinKind.ANTI, fresh, stored, same);
    }
    return Plans.select(Shapes.inOrderOf(fresh, numbered.results().get(0)), rows.outputs());
  }

  /** Plans the MERGE of the new rows into the table. OR REPLACE changes only the given columns. */
  MergeActions updating(Plan rows, List<Integer> given) {
    Position at = target.position();
    if (keys.size() > 1) {
      throw Errors.binding(
          "\"" + entry.name() + "\" has several keys, so ON CONFLICT must name one to update a row",
          at);
    }
    Plan.Window numbered = Shapes.numbered(binder, rows, List.of(), List.of());
    Plan distinct = Shapes.inOrderOf(firstOfEachKey(numbered), numbered.results().get(0));
    // A bare name means the stored row, so these are visible only with their qualifier.
    List<Scope.Member> members = new ArrayList<>();
    for (Field field : entry.fields()) {
      members.add(
          new Scope.Member(
              List.of(NEW_ROW), field.name(), rows.outputs().get(members.size()), true));
    }
    List<Expression> same = new ArrayList<>();
    keys.get(0)
        .forEach(
            column ->
                same.add(
                    new Expression.Comparison(
                        CompareOp.EQUAL,
                        reference(NEW_ROW, column),
                        reference(target.name(), column),
                        at)));
    List<Integer> written = ChangeBinder.writtenColumns(List.of(), entry);
    List<MergeClause> clauses =
        List.of(
            clause(
                MergeClause.Match.BOTH,
                conflict.where(),
                conflict.assignments().isEmpty()
                    ? replacing(given.isEmpty() ? written : given)
                    : conflict.assignments()),
            clause(MergeClause.Match.SOURCE_ONLY, null, copying(written)));
    Expression on = same.size() == 1 ? same.get(0) : new Expression.Logical(true, same, at);
    return new MergeBinder(target, new Relation(distinct, new Scope(members)), clauses)
        .bind(on, List.of());
  }

  /** The key is the same already, and is written only if nothing else is. */
  private List<Command.Assignment> replacing(List<Integer> given) {
    List<Integer> others = new ArrayList<>(given);
    others.removeAll(keys.get(0));
    return copying(others.isEmpty() ? given : others);
  }

  private List<Command.Assignment> copying(List<Integer> columns) {
    List<Command.Assignment> assignments = new ArrayList<>();
    for (int column : columns) {
      Expression.Reference value = reference(NEW_ROW, column);
      assignments.add(new Command.Assignment(value.name(), value));
    }
    return assignments;
  }

  private MergeClause clause(
      MergeClause.Match match,
      @Nullable Expression condition,
      List<Command.Assignment> assignments) {
    List<Name> columns = new ArrayList<>();
    List<Expression> values = new ArrayList<>();
    for (Command.Assignment assignment : assignments) {
      columns.add(assignment.column());
      values.add(assignment.value());
    }
    for (Expression part :
        Shapes.concat(values, condition == null ? List.<Expression>of() : List.of(condition))) {
      if (!SyntaxTrees.find(part, ConflictBinder::isSubquery).isEmpty()) {
        throw Errors.binding("ON CONFLICT cannot contain a subquery", part.position());
      }
    }
    MergeClause.Action action =
        match == MergeClause.Match.BOTH ? MergeClause.Action.UPDATE : MergeClause.Action.INSERT;
    return new MergeClause(
        match,
        condition,
        action,
        MergeClause.Filling.AS_WRITTEN,
        columns,
        values,
        target.position());
  }

  private static boolean isSubquery(Expression node) {
    return node instanceof Expression.Scalar
        || node instanceof Expression.Exists
        || node instanceof Expression.Any;
  }

  private Expression.Reference reference(String table, int column) {
    return new Expression.Reference(
        new Name(List.of(table, entry.fields().get(column).name()), target.position()));
  }

  /** A key with a NULL in it is like no other. */
  private Plan firstOfEachKey(Plan.Window numbered) {
    List<SortKey> order = List.of(new SortKey(numbered.results().get(0), false, false));
    Plan rows = numbered;
    for (Set<Integer> key : keys) {
      List<Expr> columns = new ArrayList<>();
      key.forEach(column -> columns.add(numbered.outputs().get(column)));
      Plan.Window ranked = Shapes.numbered(binder, rows, columns, order);
      List<Expr> reasons = new ArrayList<>();
      reasons.add(new Expr.Compare(CompareOp.EQUAL, ranked.results().get(0), Shapes.bigint(1)));
      columns.forEach(column -> reasons.add(new Expr.IsNull(column)));
      rows = new Plan.Filter(ranked, new Expr.Or(reasons));
    }
    return rows;
  }
}
