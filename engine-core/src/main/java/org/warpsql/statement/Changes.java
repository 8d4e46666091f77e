package org.warpsql.statement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.bind.MergeActions;
import org.warpsql.bind.RuleBinder;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.physical.modify.Snapshots;
import org.warpsql.plan.Plan;
import org.warpsql.primitive.RowList;
import org.warpsql.relation.Attribute;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;

/**
 * INSERT, UPDATE, DELETE and MERGE. Each builds a new snapshot beside the old one, checks it, and
 * then swaps.
 */
final class Changes {
  private final Binder binder;
  private final Runner runner;
  private final Command.Change command;
  private final Entry.TableEntry entry;
  private final Table table;
  private final ChangeBinder changes;

  /** Columns of which some row has got a new value. */
  private final Set<Integer> updatedColumns = new HashSet<>();

  private boolean hasDeleted;
  private int addedRows;

  /** A new snapshot, and the rows that an UPDATE or a DELETE has found in the old one. */
  private record Step(Table table, Runner.Rows found, RowList rows) {}

  Changes(
      Binder binder,
      Runner runner,
      Statement statement,
      Command.Change command,
      Entry.TableEntry entry) {
    this.binder = binder;
    this.runner = runner;
    this.command = command;
    this.entry = entry;
    table = runner.memory().hold(entry.table());
    changes = new ChangeBinder(binder, statement, command, entry);
  }

  Prepared prepare() {
    if (command instanceof Command.Merge merge) {
      return merge(changes.merge(merge));
    }
    if (command instanceof Command.Insert insert) {
      Command.OnConflict conflict = insert.conflict();
      return conflict != null && conflict.whenTaken() == Command.WhenTaken.REPLACE
          ? merge(changes.upsert(insert, conflict))
          : insert(changes.insert(insert));
    }
    return command instanceof Command.Update update
        ? update(changes.update(update))
        : delete(changes.delete((Command.Delete) command));
  }

  private Prepared insert(Plan plan) {
    return new Prepared(
        plan,
        () ->
            append(table, plan)
                .then(
                    longer ->
                        finish(
                            longer,
                            addedRows,
                            () -> Tasks.done(changes.returning(longer, table.rowCount())))));
  }

  private Prepared update(ChangeBinder.Assigned assigned) {
    return new Prepared(
        assigned.plan(),
        () ->
            assign(table, assigned)
                .then(
                    step ->
                        finish(
                            step.table(),
                            step.rows().count(),
                            () -> returning(step, step.table()))));
  }

  private Prepared delete(Plan plan) {
    return new Prepared(
        plan,
        () ->
            remove(table, plan)
                .then(
                    step ->
                        finish(
                            step.table(),
                            table.rowCount() - step.table().rowCount(),
                            () -> returning(step, table))));
  }

  /** The rows of all actions are made first, so that each action sees the table as it was. */
  private Prepared merge(MergeActions actions) {
    return new Prepared(
        actions.plan(),
        () ->
            runner
                .build(actions.plan(), actions.fields())
                .then(
                    rows ->
                        assign(table, actions.updates(rows))
                            .then(step -> remove(step.table(), actions.deletions(rows)))
                            .then(step -> append(step.table(), actions.insertions(rows)))
                            .then(
                                changed ->
                                    finish(
                                        changed,
                                        rows.rowCount(),
                                        () -> Tasks.done(changes.returning(rows, 0))))));
  }

  private Task<Table> append(Table before, Plan plan) {
    TableBuilder builder = TableBuilder.appendingTo(runner.memory(), before);
    Task<Table> built =
        before.rowCount() == 0
            ? runner.build(plan, before.fields())
            : runner.build(builder, plan, builder::append);
    return built.map(
        longer -> {
          addedRows = longer.rowCount() - before.rowCount();
          return longer;
        });
  }

  private Task<Step> assign(Table before, ChangeBinder.Assigned assigned) {
    return change(
        before,
        assigned.plan(),
        (found, rows) -> {
          updatedColumns.addAll(assigned.columns());
          return Snapshots.with(
              found.context(), before, rows, assigned.columns(), found.attributes());
        });
  }

  private Task<Step> remove(Table before, Plan plan) {
    return change(
        before,
        plan,
        (found, rows) -> {
          hasDeleted = true;
          return Snapshots.without(found.context(), before, rows);
        });
  }

  /** Runs a plan whose last column numbers the rows that are to change, and changes them if any. */
  private Task<Step> change(
      Table before, Plan plan, BiFunction<Runner.Rows, RowList, Task<Table>> apply) {
    return runner
        .all(plan)
        .then(
            found -> {
              if (found.count() == 0) {
                return Tasks.done(
                    new Step(before, found, RowList.repeating(found.context().work(), 0, 0)));
              }
              Attribute numbers = found.attributes().get(found.columns().size() - 1);
              return Snapshots.rowsOf(found.context(), numbers, found.count())
                  .then(
                      rows -> apply.apply(found, rows).map(after -> new Step(after, found, rows)));
            });
  }

  private Task<Plan> returning(Step step, Table version) {
    return Snapshots.at(step.found().context(), version, step.rows())
        .map(rows -> changes.returning(rows, 0));
  }

  /** RETURNING runs before the swap, so that a failure in it changes nothing. */
  private Task<QueryResult> finish(Table changed, int count, Supplier<Task<Plan>> returning) {
    Task<QueryResult> result =
        command.returning().isEmpty()
            ? Tasks.done(Results.count(count))
            : returning.get().then(runner::collect);
    return count == 0 ? result : result.then(made -> store(changed, made));
  }

  private Task<QueryResult> store(Table changed, QueryResult result) {
    // DuckDB deletes and inserts a row again to change a column that is indexed or nested.
    boolean movesRows = !updatedColumns.isEmpty() && !entry.rules().indexes().isEmpty();
    for (Rules.Key key : entry.rules().keys()) {
      movesRows |= !Collections.disjoint(key.columns(), updatedColumns);
    }
    for (int column : updatedColumns) {
      movesRows |= entry.fields().get(column).type().kind().isNested();
    }
    Entry.TableEntry stored =
        (hasDeleted || movesRows ? entry.withGaps() : entry).withTable(changed);
    RuleBinder rules = new RuleBinder(binder, stored);
    List<RuleBinder.Check> checks = new ArrayList<>();
    if (!updatedColumns.isEmpty() || addedRows > 0) {
      checks.addAll(rules.checks(updatedColumns.isEmpty() ? changed.rowCount() - addedRows : 0));
    }
    if (hasDeleted || movesRows) {
      checks.addAll(rules.checksOfReferrers());
    }
    return Constraints.store(stored, checks, result, runner);
  }
}
