package org.warpsql.engine;

import java.util.HashMap;
import java.util.Iterator;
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
  private final Iterator<FileRead> unreadFiles;
  private final Map<FileRead, Table> files = new HashMap<>();
  private @Nullable Fetch fetch;
  private @Nullable Task<QueryResult> running;

  private record Fetch(FileRead file, Task<Table> task) {}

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
    this.unreadFiles = Statements.files(statement, query.parameters(), catalog).iterator();
  }

  @Override
  public @Nullable QueryResult step() {
    if (running != null) {
      return running.step();
    }
    if (fetch != null) {
      Table table = fetch.task().step();
      if (table != null) {
        files.put(fetch.file(), context.memory().adopt(table));
        fetch = null;
      }
    } else if (unreadFiles.hasNext()) {
      FileRead file = unreadFiles.next();
      if (!files.containsKey(file)) {
        fetch = new Fetch(file, query.files().read(file, context));
      }
    } else {
      Inputs inputs = new Inputs(query.parameters(), files);
      running = Statements.start(statement, inputs, catalog, context, fusion);
    }
    return null;
  }
}
