package org.warpsql.statement;

import java.math.BigInteger;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.StatementClock;
import org.warpsql.sql.Command;

/** BEGIN, COMMIT and ROLLBACK. */
final class Transactions {
  private Transactions() {}

  static Prepared step(Command.Transaction step, Catalog catalog, Runner runner) {
    boolean begins = step == Command.Transaction.BEGIN;
    if (begins != (catalog.transaction() == null)) {
      String problem = begins ? "A transaction is open already" : "No transaction is open";
      throw new WarpException(ErrorCode.BAD_INPUT, problem);
    }
    BigInteger now = StatementClock.micros();
    Runnable change =
        begins
            ? () -> catalog.begin(now)
            : () -> catalog.endTransaction(step == Command.Transaction.COMMIT);
    return new Prepared(null, () -> runner.commit(change, Results.SUCCESS));
  }
}
