package org.warpsql.catalog;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An open transaction. Its statements work on a copy of the catalog, which no other connection
 * sees. Tables are immutable snapshots, so the copy costs only the memory of those that have since
 * been replaced. As in DuckDB, the copy is made by the first statement after BEGIN.
 */
public final class Transaction {
  private final Schemas committed;
  private final BigInteger startMicros;

  /** What was committed when the copy was made. */
  private @Nullable Schemas original;

  private @Nullable Schemas working;
  private boolean failed;

  Transaction(Schemas committed, BigInteger startMicros) {
    this.committed = committed;
    this.startMicros = startMicros;
  }

  /** Returns the time that {@code now()} gives throughout. */
  public BigInteger startMicros() {
    return startMicros;
  }

  /** Notes that a statement has failed, after which the transaction can only be undone. */
  public void fail() {
    failed = true;
  }

  public boolean hasFailed() {
    return failed;
  }

  /**
   * Returns what COMMIT has to do, or fails if another connection has changed the same things. It
   * holds for as long as nothing else changes the catalog.
   */
  public ChangeSet changes() {
    ChangeSet changes = new ChangeSet();
    if (original != null && working != null && !failed) {
      changes.compare(original, working, committed);
    }
    return changes;
  }

  Schemas workingCopy() {
    if (working == null) {
      original = committed.copy();
      working = committed.copy();
    }
    return working;
  }

  void release() {
    if (original != null && working != null) {
      original.clear();
      working.clear();
    }
  }
}
