package org.warpsql.statement;

import java.math.BigInteger;
import org.warpsql.bind.Binder;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.ChangeSet;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Transaction;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.StatementClock;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;

/** BEGIN, COMMIT and ROLLBACK. Each runs alone. */
final class Transactions {
  private final Catalog catalog;
  private final Binder binder;
  private final Runner runner;

  Transactions(Catalog catalog, Binder binder, Runner runner) {
    this.catalog = catalog;
    this.binder = binder;
    this.runner = runner;
  }

  Prepared step(Command.Transaction step) {
    Transaction open = catalog.transaction();
    boolean begins = step == Command.Transaction.BEGIN;
    if (begins != (open == null)) {
      String problem = begins ? "A transaction is open already" : "No transaction is open";
      throw new WarpException(ErrorCode.BAD_INPUT, problem);
    }
    if (open != null && step == Command.Transaction.COMMIT) {
      return new Prepared(null, () -> commit(open));
    }
    BigInteger now = StatementClock.micros();
    Runnable change = begins ? () -> catalog.begin(now) : catalog::endTransaction;
    return new Prepared(null, () -> runner.commit(change, Results.SUCCESS));
  }

  /** Once the caller has agreed to it, a COMMIT ends the transaction whether or not it succeeds. */
  private Task<QueryResult> commit(Transaction transaction) {
    return runner
        .commit(() -> runner.memory().onClose(catalog::endTransaction), transaction)
        .map(Transaction::changes)
        .then(
            changes ->
                Tasks.each(changes.merges(), this::merge)
                    .then(merged -> runner.commit(changes::publish, Results.SUCCESS)));
  }

  private Task<Table> merge(ChangeSet.Merge merge) {
    Entry.TableEntry target = merge.target();
    Plan all = binder.scan(target.name(), merge.longer());
    Plan added = new Plan.Limit(all, merge.firstRow(), Double.POSITIVE_INFINITY);
    int before = target.table().rowCount();
    TableBuilder builder = TableBuilder.appendingTo(runner.memory(), target.table());
    return runner
        .build(builder, added, builder::append)
        .then(table -> Constraints.store(target.withTable(table), before, table, binder, runner));
  }
}
