package org.warpsql.statement;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.sql.Command;
import org.warpsql.sql.Name;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;

/**
 * What a text of SQL is about, found without binding it.
 *
 * @param queries how many of the statements are queries
 * @param parameters the keys of the placeholders
 * @param tables the tables that are read, without their schemas. A view stands for its tables.
 */
public record Outline(int statements, int queries, Set<String> parameters, Set<String> tables) {
  /** Parses a text. The tables that it names need not exist. */
  public static Outline of(String sql, Catalog catalog) {
    List<Statement> statements = SqlParser.parse(sql);
    Set<String> parameters = new LinkedHashSet<>();
    int queries = 0;
    for (Statement statement : statements) {
      queries += statement.command() instanceof Command.Select ? 1 : 0;
      parameters.addAll(statement.parameters());
    }
    Outline outline = new Outline(statements.size(), queries, parameters, new LinkedHashSet<>());
    Set<String> seenViews = new LinkedHashSet<>();
    for (Name name : SqlParser.tablesOf(sql)) {
      if (catalog.find(name) instanceof Entry.ViewEntry view) {
        outline.addTablesOf(view, catalog, seenViews);
      } else {
        outline.tables.add(name.last());
      }
    }
    return outline;
  }

  private void addTablesOf(Entry.ViewEntry view, Catalog catalog, Set<String> seenViews) {
    if (!seenViews.add(view.schema().name() + "." + view.name())) {
      return;
    }
    for (Name name : view.statement().tables()) {
      Entry entry = catalog.find(name, view.schema());
      if (entry instanceof Entry.ViewEntry inner) {
        addTablesOf(inner, catalog, seenViews);
      } else if (entry != null) {
        tables.add(name.last());
      }
    }
  }
}
