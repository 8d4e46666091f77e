package org.warpsql.engine;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.sql.Statement;

/** Runs a call's statements one after another, then hands the last one's answer to a reader. */
final class ScriptTask<T> implements Task<T> {
  private final List<Statement> statements;
  private final BiFunction<Statement, QueryContext, Task<QueryResult>> starter;
  private final ResultReader<T> reader;
  private final QueryContext callContext;

  private int next;
  private QueryContext context;
  private @Nullable Task<QueryResult> running;
  private @Nullable Task<T> reading;
  private @Nullable Runnable resumeCall;

  ScriptTask(
      List<Statement> statements,
      BiFunction<Statement, QueryContext, Task<QueryResult>> starter,
      ResultReader<T> reader,
      QueryContext callContext) {
    this.statements = statements;
    this.starter = starter;
    this.reader = reader;
    this.callContext = callContext;
    this.context = callContext;
  }

  @Override
  public @Nullable T step() {
    if (reading != null) {
      return reading.step();
    }
    QueryResult result = statements.isEmpty() ? new QueryResult(List.of(), List.of()) : advance();
    if (result == null) {
      return null;
    }
    reading = reader.start(result, callContext);
    return reading.step();
  }

  /** Steps the current statement. Returns an answer only for the last one. */
  private @Nullable QueryResult advance() {
    if (running == null) {
      boolean last = next == statements.size() - 1;
      // An earlier statement gets its own context, so that its memory is free for the next.
      context = last ? callContext : callContext.child(this::wake);
      running = starter.apply(statements.get(next++), context);
    }
    QueryResult result = running.step();
    if (context == callContext) {
      return result;
    }
    if (result != null) {
      context.memory().close();
      running = null;
    } else if (context.isSuspended()) {
      resumeCall = callContext.suspend();
    }
    return null;
  }

  private void wake() {
    Runnable resume = resumeCall;
    if (resume != null && !context.isSuspended()) {
      resumeCall = null;
      resume.run();
    }
  }
}
