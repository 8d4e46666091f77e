package org.warpsql.engine;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.FileSet;
import org.warpsql.bind.Inputs;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Transaction;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.expr.Expr;
import org.warpsql.function.StatementZone;
import org.warpsql.io.FileWrite;
import org.warpsql.physical.planner.AggregateRule;
import org.warpsql.primitive.HelperFailure;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.statement.Copies;
import org.warpsql.statement.PreparedStatements;
import org.warpsql.statement.PreparedStatements.Filled;
import org.warpsql.statement.Statements;
import org.warpsql.statement.TimeSpelling;

/**
 * Reads the files that a statement names, since binding needs their columns, and then runs it. It
 * starts again if a helper thread dies in a primitive.
 */
final class StatementTask implements Task<QueryResult> {
  private final Query query;
  private final Catalog catalog;
  private final Executor executor;
  private final AggregateRule groupings;
  private final QueryContext context;
  private Statement statement;
  private Map<String, Expr.Constant> parameters;
  private @Nullable Task<Map<FileRead, FileSet>> fetcher;
  private @Nullable Task<QueryResult> running;
  private @Nullable FileWrite target;

  StatementTask(
      Statement statement,
      Query query,
      Catalog catalog,
      Executor executor,
      AggregateRule groupings,
      QueryContext context) {
    this.statement = statement;
    this.query = query;
    this.parameters = query.parameters();
    this.catalog = catalog;
    this.executor = executor;
    this.groupings = groupings;
    this.context = context;
  }

  @Override
  public @Nullable QueryResult step() {
    StatementZone.set(catalog.settings().timeZone);
    try {
      return advance();
    } catch (HelperFailure failure) {
      if (context.stream() != null) {
        // Starting again could give some rows twice.
        throw WarpException.internal("A helper thread ended while rows were being streamed");
      }
      running = null;
      context.profile().forgetOperators();
      context.profile().addOperator("Restart", HelperFailure.REMARK);
      return null;
    } catch (WarpException failure) {
      // As in DuckDB, a fault in the text alone leaves a transaction usable.
      Transaction transaction = catalog.transaction();
      if (transaction != null
          && !List.of(ErrorCode.SYNTAX, ErrorCode.BINDING, ErrorCode.UNSUPPORTED)
              .contains(failure.code())) {
        transaction.fail();
      }
      throw failure;
    }
  }

  private @Nullable QueryResult advance() {
    if (running != null) {
      return running.step();
    }
    if (fetcher == null) {
      if (!(statement.command() instanceof Command.Transaction)) {
        catalog.checkTransaction();
        catalog.beginStatement();
      }
      if (statement.command() instanceof Command.Execute) {
        Filled filled =
            PreparedStatements.fill(new Filled(statement, parameters), catalog, context.memory());
        statement = filled.statement();
        parameters = filled.parameters();
      }
      if (statement.command() instanceof Command.Copy) {
        Copies.Rewritten copy = Copies.rewrite(statement, parameters, catalog, context.memory());
        statement = copy.statement();
        target = copy.target();
        context.streamTo(null);
      }
      List<FileRead> named = Statements.files(statement, parameters, catalog);
      fetcher = named.isEmpty() ? Map::of : fetch(named);
    }
    Map<FileRead, FileSet> files = fetcher.step();
    if (files != null) {
      Inputs inputs = new Inputs(parameters, files);
      running = Statements.start(statement, inputs, catalog, context, executor, groupings);
      running = target == null ? running : writing(running, target);
    }
    return null;
  }

  private Task<QueryResult> writing(Task<QueryResult> rows, FileWrite file) {
    return rows.then(result -> TimeSpelling.apply(result, file, context.memory()))
        .then(
            result ->
                query.files().write(file, result, context).map(done -> Copies.written(result)));
  }

  private FileFetcher fetch(List<FileRead> files) {
    return new FileFetcher(
        files,
        query.files(),
        outlines ->
            Statements.plan(
                statement, new Inputs(parameters, outlines), catalog, context, executor),
        context);
  }
}
