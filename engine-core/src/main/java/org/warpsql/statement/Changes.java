package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.catalog.Entry;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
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
      List<Integer> all = new ArrayList<>();
      table.columns().forEach(column -> all.add(all.size()));
      return new Prepared(plan, () -> rewrite(new ChangeBinder.Assigned(plan, all)));
    }
    int before = table.rowCount();
    return new Prepared(
        plan,
        () -> {
          TableBuilder builder = TableBuilder.appendingTo(runner.memory(), table);
          return Tasks.then(
              runner.build(builder, plan, builder::append),
              built -> store(built, before, built.rowCount() - before));
        });
  }

  Prepared delete(Command.Delete delete) {
    Plan plan = new ChangeBinder(binder, statement, delete.with(), entry).delete(delete);
    return new Prepared(
        plan,
        () -> {
          TableBuilder builder = TableBuilder.create(runner.memory(), table.fields());
          return Tasks.then(
              runner.build(builder, plan, builder::append),
              kept -> {
                int deleted = table.rowCount() - kept.rowCount();
                return deleted == 0
                    ? Tasks.done(Results.count(0))
                    : runner.commit(
                        () -> entry.schema().put(entry.withTable(kept)), Results.count(deleted));
              });
        });
  }

  Prepared update(Command.Update update) {
    ChangeBinder.Assigned assigned =
        new ChangeBinder(binder, statement, update.with(), entry).update(update);
    return new Prepared(assigned.plan(), () -> rewrite(assigned));
  }

  /** Rebuilds only the assigned columns. The others, and their copies on the GPU, stay. */
  private Task<QueryResult> rewrite(ChangeBinder.Assigned assigned) {
    List<Field> fields = new ArrayList<>();
    assigned.columns().forEach(column -> fields.add(table.columns().get(column).field()));
    TableBuilder builder = TableBuilder.create(runner.memory(), fields);
    int[] updated = {0};
    Consumer<Batch> appender =
        batch -> {
          builder.append(batch);
          IntVector flags = (IntVector) batch.column(fields.size());
          for (int row = 0; row < batch.rowCount(); row++) {
            updated[0] += flags.isNull(row) ? 0 : flags.get(row);
          }
        };
    return Tasks.then(
        runner.build(builder, assigned.plan(), appender),
        changed -> {
          if (updated[0] == 0) {
            return Tasks.done(Results.count(0));
          }
          List<Column> columns = new ArrayList<>(table.columns());
          for (int index = 0; index < fields.size(); index++) {
            columns.set(assigned.columns().get(index), changed.columns().get(index));
          }
          columns.forEach(Column::retain);
          return store(
              runner.memory().adopt(new Table(columns, changed.rowCount())), 0, updated[0]);
        });
  }

  private Task<QueryResult> store(Table changed, int firstRow, int count) {
    return Constraints.store(
        entry.withTable(changed), firstRow, Results.count(count), binder, runner);
  }
}
