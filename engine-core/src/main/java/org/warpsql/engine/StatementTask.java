package org.warpsql.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.Inputs;
import org.warpsql.catalog.Catalog;
import org.warpsql.exec.Fusion;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.sql.Statement;
import org.warpsql.statement.Statements;
import org.warpsql.storage.Table;

/** Reads the files that a statement names, since binding needs their columns, and then runs it. */
final class StatementTask implements Task<QueryResult> {
  private final Statement statement;
  private final Query query;
  private final Catalog catalog;
  private final Function<QueryContext, Fusion> fusion;
  private final QueryContext context;
  private final FileFetcher fetcher;
  private @Nullable Task<QueryResult> running;

  StatementTask(
      Statement statement,
      Query query,
      Catalog catalog,
      Function<QueryContext, Fusion> fusion,
      QueryContext context) {
    this.statement = statement;
    this.query = query;
    this.catalog = catalog;
    this.fusion = fusion;
    this.context = context;
    List<FileRead> files = Statements.files(statement, query.parameters(), catalog);
    this.fetcher =
        new FileFetcher(
            files,
            query.files(),
            outlines ->
                Statements.plan(
                    statement, new Inputs(query.parameters(), outlines), catalog, context),
            context);
  }

  @Override
  public @Nullable QueryResult step() {
    if (running != null) {
      return running.step();
    }
    Map<FileRead, Table> files = fetcher.step();
    if (files != null) {
      Inputs inputs = new Inputs(query.parameters(), files);
      running = Statements.start(statement, inputs, catalog, context, fusion);
    }
    return null;
  }
}
