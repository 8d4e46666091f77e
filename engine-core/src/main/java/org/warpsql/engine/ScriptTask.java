package org.warpsql.engine;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.sql.Statement;

/** Runs a call's statements one after another, then hands the answer of one to a reader. */
final class ScriptTask<T> implements Task<T> {
  private final List<Statement> statements;
  private final int answering;
  private final BiFunction<Statement, QueryContext, Task<QueryResult>> starter;
  private final ResultReader<T> reader;
  private final QueryContext callContext;

  private int next;
  private QueryContext context;
  private @Nullable Task<QueryResult> running;
  private QueryResult answer = new QueryResult(List.of(), List.of());
  private @Nullable Task<T> reading;
  private @Nullable Runnable resumeCall;

  ScriptTask(
      List<Statement> statements,
      Query query,
      BiFunction<Statement, QueryContext, Task<QueryResult>> starter,
      ResultReader<T> reader,
      QueryContext callContext) {
    this.statements = statements;
    this.answering = query.answering(statements);
    this.starter = starter;
    this.reader = reader;
    this.callContext = callContext;
    this.context = callContext;
    callContext.streamTo(query.stream());
  }

  @Override
  public @Nullable T step() {
    if (reading != null) {
      return reading.step();
    }
    if (!statements.isEmpty() && !advance()) {
      return null;
    }
    reading = reader.start(answer, callContext);
    return reading.step();
  }

  /** Steps the current statement. Returns whether the last one has ended. */
  private boolean advance() {
    if (running == null) {
      // Any other statement gets its own context, so that its memory is free for the next.
      context = next == answering ? callContext : callContext.child(this::wake);
      running = starter.apply(statements.get(next++), context);
    }
    QueryResult result = running.step();
    if (result == null) {
      if (context != callContext && context.isSuspended()) {
        resumeCall = callContext.suspend();
      }
      return false;
    }
    if (context == callContext) {
      answer = result;
    } else {
      context.memory().close();
    }
    running = null;
    return next == statements.size();
  }

  private void wake() {
    Runnable resume = resumeCall;
    if (resume != null && !context.isSuspended()) {
      resumeCall = null;
      resume.run();
    }
  }
}
