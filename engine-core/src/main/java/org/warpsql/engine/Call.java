package org.warpsql.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** One query or load, from when it is made until its {@link Outcome} is told. */
public final class Call<T> {
  private final Scheduler scheduler;
  private final Supplier<Access> findAccess;
  private final QueryContext context;
  private final Work<T> work;
  private final Outcome<T> outcome;
  private @Nullable Access access;
  private @Nullable Task<T> task;
  private boolean admitted;
  private boolean ended;

  Call(
      Scheduler scheduler,
      Supplier<Access> findAccess,
      QueryContext context,
      Work<T> work,
      Outcome<T> outcome) {
    this.scheduler = scheduler;
    this.findAccess = findAccess;
    this.context = context;
    this.work = work;
    this.outcome = outcome;
  }

  /** Ends the call with CANCELLED, unless it has ended. A call that is waiting never starts. */
  public void cancel() {
    fail(new WarpException(ErrorCode.CANCELLED, "The call was cancelled"));
  }

  /** Lets later calls go ahead. From now on this one may only read the snapshots that it holds. */
  public void stepAside() {
    scheduler.release(this);
    access = new Access();
  }

  /** Returns whether the call may change a table. */
  boolean isWrite() {
    return access != null && access.writesAnything();
  }

  Access access() {
    if (access == null) {
      access = findAccess.get();
    }
    return access;
  }

  /** Has a waiting call look at the catalog again, since a view may now name other tables. */
  void forgetAccess() {
    if (!admitted) {
      access = null;
    }
  }

  void admit() {
    admitted = true;
  }

  boolean isAdmitted() {
    return admitted;
  }

  boolean canStep() {
    return admitted && !ended && !context.isSuspended();
  }

  void step() {
    T result;
    try {
      if (task == null) {
        task = work.start(context);
      }
      result = context.isSuspended() ? null : task.step();
    } catch (RuntimeException | StackOverflowError failure) {
      fail(WarpException.from(failure));
      return;
    }
    if (result != null && end()) {
      outcome.succeeded(result);
    }
  }

  void fail(WarpException failure) {
    if (end()) {
      outcome.failed(failure);
    }
  }

  /** Frees the call's memory and its place in line. Returns false if it had already ended. */
  private boolean end() {
    if (ended) {
      return false;
    }
    ended = true;
    task = null;
    context.memory().close();
    scheduler.remove(this);
    return true;
  }
}
