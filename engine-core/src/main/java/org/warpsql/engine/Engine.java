package org.warpsql.engine;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Settings;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.physical.preaggregate.Preaggregation;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.statement.Statements;
import org.warpsql.type.TimeZone;

/**
 * A database, as one connection sees it. Calls that touch the same table take effect in the order
 * they are made, on whichever connection, and others overlap.
 *
 * <p>The engine has no thread. Its owner calls {@link #runSlice} when asked to, and between slices
 * returns to its event loop, where cancellations, fetched bytes and GPU results arrive.
 */
public final class Engine implements AutoCloseable {
  /** How long idle work goes on before the owner looks for a call. */
  private static final double IDLE_SLICE_MILLISECONDS = 1;

  private final Allocator allocator;

  private final Executor executor;
  private final Runnable requestSlice;
  private final Scheduler scheduler;
  private final Preaggregation preaggregation;
  private final Catalog catalog;
  private boolean closed;

  /**
   * Makes an empty database.
   *
   * @param requestSlice asks the owner to call {@link #runSlice} soon, but not from within
   */
  public Engine(Allocator allocator, Executor executor, Runnable requestSlice) {
    this.executor = executor;
    this.allocator = allocator;

    this.requestSlice = requestSlice;
    this.scheduler = new Scheduler(requestSlice);
    this.preaggregation = new Preaggregation(allocator, executor);
    this.catalog = new Catalog();
  }

  private Engine(Engine other) {
    executor = other.executor;
    allocator = other.allocator;
    requestSlice = other.requestSlice;
    scheduler = other.scheduler;
    preaggregation = other.preaggregation;
    catalog = new Catalog(other.catalog);
  }

  /** Opens one more connection to the same database. */
  public Engine connect() {
    return new Engine(this);
  }

  /** Ends this connection, which must have no open call. The database stays. */
  public void disconnect() {
    closed = true;
    catalog.disconnect();
  }

  public Catalog catalog() {
    return catalog;
  }

  /** Sets the time zone that the database starts in, or fails with BAD_INPUT. */
  public void startInZone(String name) {
    Settings settings = catalog.settings();
    settings.initialTimeZone = TimeZone.named(name, ErrorCode.BAD_INPUT);
    settings.timeZone = settings.initialTimeZone;
  }

  /** Lets the engine build pre-aggregates for the brushes that it notices, and answer from them. */
  public void enablePreaggregation() {
    preaggregation.enable();
  }

  public Executor executor() {
    return executor;
  }

  public Allocator allocator() {
    return allocator;
  }

  /**
   * Queues SQL. Each statement is atomic, the first error ends the call, and the last statement
   * gives the answer.
   *
   * @throws WarpException if the text does not parse, in which case nothing is queued
   */
  public <T> Call<T> query(Query query, ResultReader<T> reader, Outcome<T> outcome) {
    List<Statement> statements = SqlParser.parse(query.sql());
    Work<T> work =
        callContext ->
            new ScriptTask<>(
                statements,
                query,
                (statement, context) ->
                    new StatementTask(
                        statement,
                        query,
                        catalog,
                        executor,
                        preaggregation.ruleFor(context),
                        context),
                reader,
                callContext);
    return submit(() -> accessOf(statements), query.backend(), onceBackendIsKnown(work), outcome);
  }

  /** Queues work that creates or changes one table of the {@link #catalog}. */
  public <T> Call<T> load(String table, boolean readsFiles, Work<T> work, Outcome<T> outcome) {
    Access access = new Access();
    access.add(readsFiles ? Set.of(Statements.FILES) : Set.of(), Set.of());
    access.add(Set.of(Statements.SETTINGS), Set.of(Catalog.key(table)));
    Work<T> checked =
        context -> {
          catalog.beginStatement();
          Task<T> task = work.start(context);
          catalog.checkTransaction();
          return task;
        };
    return submit(() -> access, Backend.CPU, checked, outcome);
  }

  /** Queues work that reads the catalog, after every earlier change. */
  public <T> Call<T> inspect(Task<T> action, Outcome<T> outcome) {
    Access access = new Access();
    access.add(Set.of(Statements.ANY_TABLE), Set.of());
    return submit(() -> access, Backend.CPU, context -> action, outcome);
  }

  /** Queues an action on the host's named files, in order with the calls that may use them. */
  public <T> Call<T> withFiles(Task<T> action, Outcome<T> outcome) {
    Access access = new Access();
    access.add(Set.of(), Set.of(Statements.FILES));
    return submit(() -> access, Backend.CPU, context -> action, outcome);
  }

  /** Queues work that may read anything in the catalog. */
  public <T> Call<T> readingAll(Work<T> work, Outcome<T> outcome) {
    Access access = new Access();
    access.add(Set.of(Statements.ANY_TABLE), Set.of());
    return submit(() -> access, Backend.CPU, work, outcome);
  }

  /** Queues work that may change anything in the catalog, and so runs alone. */
  public <T> Call<T> alone(Work<T> work, Outcome<T> outcome) {
    Access access = new Access();
    access.add(Set.of(), Set.of(Statements.ANY_TABLE));
    return submit(() -> access, Backend.CPU, work, outcome);
  }

  /** Queues a call that gives this answer once a backend is known to be usable, or fails. */
  public <T> Call<T> prepare(Backend backend, T answer, Outcome<T> outcome) {
    return submit(Access::new, backend, onceBackendIsKnown(context -> () -> answer), outcome);
  }

  /** Works for about this long. Returns whether to call again without being asked. */
  public boolean runSlice(double milliseconds) {
    if (scheduler.isIdle()) {
      return preaggregation.build(IDLE_SLICE_MILLISECONDS);
    }
    // Idle work waits for the next slice, so that the owner can send these answers first.
    return scheduler.runSlice(milliseconds) || (scheduler.isIdle() && preaggregation.rest());
  }

  /** Ends open calls with CLOSED and drops every table. Other connections must have ended. */
  @Override
  public void close() {
    closed = true;
    scheduler.failAll(closedError());
    preaggregation.clear();
    catalog.close();
  }

  private <T> Call<T> submit(
      Supplier<Access> findAccess, Backend backend, Work<T> work, Outcome<T> outcome) {
    if (closed) {
      throw closedError();
    }
    QueryContext context =
        new QueryContext(new MemoryScope(allocator), backend, requestSlice, outcome::askToCommit);
    Call<T> call = new Call<>(scheduler, findAccess, context, work, outcome);
    scheduler.add(call);
    return call;
  }

  private <T> Work<T> onceBackendIsKnown(Work<T> work) {
    return context -> {
      Task<T> task = work.start(context);
      return new Task<T>() {
        private boolean known;

        @Override
        public @Nullable T step() {
          known = known || executor.dispatcher().checkAdapter(context);
          return known ? task.step() : null;
        }
      };
    };
  }

  private Access accessOf(List<Statement> statements) {
    Access access = new Access();
    access.add(Set.of(Statements.SETTINGS), Set.of());
    try {
      for (Statement statement : statements) {
        access.add(Statements.reads(statement, catalog), Statements.writes(statement));
        if (Statements.usesSequences(statement, catalog)) {
          access.add(Set.of(), Set.of(Statements.ANY_TABLE));
        }
      }
    } catch (RuntimeException | StackOverflowError unknown) {
      // Running alone is always safe, and there the binder reports what is wrong.
      access.add(Set.of(), Set.of(Statements.ANY_TABLE));
    }
    return access;
  }

  private static WarpException closedError() {
    return new WarpException(ErrorCode.CLOSED, "The database is closed");
  }
}
