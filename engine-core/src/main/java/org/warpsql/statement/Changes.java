package org.warpsql.statement;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.catalog.Entry;
import org.warpsql.physical.modify.Snapshots;
import org.warpsql.plan.Plan;
import org.warpsql.primitive.RowList;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;

/** INSERT, UPDATE and DELETE. Each builds a new snapshot beside the old one, and then swaps. */
final class Changes {
  private final Binder binder;
  private final Runner runner;
  private final Entry.TableEntry entry;
  private final Table table;
  private final Statement statement;

  Changes(Binder binder, Runner runner, Statement statement, Entry.TableEntry entry) {
    this.binder = binder;
    this.runner = runner;
    this.entry = entry;
    this.table = runner.memory().hold(entry.table());
    this.statement = statement;
  }

  Prepared insert(Command.Insert insert) {
    Plan plan = new ChangeBinder(binder, statement, insert.with(), entry).insert(insert);
    if (insert.whenTaken() == Command.WhenTaken.REPLACE) {
      return new Prepared(plan, () -> replaceAll(plan));
    }
    int before = table.rowCount();
    return new Prepared(
        plan,
        () -> {
          TableBuilder builder = TableBuilder.appendingTo(runner.memory(), table);
          Task<Table> longer =
              before == 0
                  ? runner.build(plan, table.fields())
                  : runner.build(builder, plan, builder::append);
          return longer.then(built -> store(built, before, built.rowCount() - before));
        });
  }

  Prepared delete(Command.Delete delete) {
    Plan plan = new ChangeBinder(binder, statement, delete.with(), entry).delete(delete);
    return new Prepared(
        plan,
        () ->
            change(
                plan,
                (rows, deleted) ->
                    Snapshots.without(rows.context(), table, deleted)
                        .then(
                            kept ->
                                runner.commit(
                                    () -> entry.schema().put(entry.withTable(kept)),
                                    Results.count(table.rowCount() - kept.rowCount())))));
  }

  Prepared update(Command.Update update) {
    ChangeBinder.Assigned assigned =
        new ChangeBinder(binder, statement, update.with(), entry).update(update);
    return new Prepared(
        assigned.plan(),
        () ->
            change(
                assigned.plan(),
                (rows, updated) ->
                    Snapshots.with(
                            rows.context(), table, updated, assigned.columns(), rows.attributes())
                        .then(changed -> store(changed, 0, updated.count()))));
  }

  /** Runs a plan whose last column numbers the rows that are to change, and changes them if any. */
  private Task<QueryResult> change(
      Plan plan, BiFunction<Runner.Rows, RowList, Task<QueryResult>> apply) {
    return runner
        .all(plan)
        .then(
            rows ->
                rows.count() == 0
                    ? Tasks.done(Results.count(0))
                    : Snapshots.rowsOf(
                            rows.context(),
                            rows.attributes().get(rows.columns().size() - 1),
                            rows.count())
                        .then(changed -> apply.apply(rows, changed)));
  }

  /** Takes the plan of all the table's rows, with a last column that says which were written. */
  private Task<QueryResult> replaceAll(Plan plan) {
    TableBuilder builder = TableBuilder.create(runner.memory(), table.fields());
    int[] written = {0};
    Consumer<Batch> appender =
        batch -> {
          builder.append(batch);
          IntVector flags = (IntVector) batch.column(table.columns().size());
          for (int row = 0; row < batch.rowCount(); row++) {
            written[0] += flags.isNull(row) ? 0 : flags.get(row);
          }
        };
    return runner
        .build(builder, plan, appender)
        .then(
            changed ->
                written[0] == 0 ? Tasks.done(Results.count(0)) : store(changed, 0, written[0]));
  }

  private Task<QueryResult> store(Table changed, int firstRow, int count) {
    return Constraints.store(
        entry.withTable(changed), firstRow, Results.count(count), binder, runner);
  }
}
