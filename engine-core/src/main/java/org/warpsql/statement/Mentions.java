package org.warpsql.statement;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.SystemTables;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Schema;
import org.warpsql.sql.Command;
import org.warpsql.sql.FileNames;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;

/** The tables and table functions that a statement reads, directly or through views and macros. */
final class Mentions {
  /** A call, with the statement that holds it: the one being run, or a view's. */
  record Call(From.TableFunction function, Statement statement) {}

  private record Source(Statement statement, @Nullable Schema home) {}

  private static final List<String> SERIES = List.of("range", "generate_series");

  final Set<String> tables = new LinkedHashSet<>();
  final List<Call> calls = new ArrayList<>();
  private final Set<String> seenRoutines = new HashSet<>();

  Mentions(Statement statement, Catalog catalog) {
    Set<List<String>> seenViews = new HashSet<>();
    List<Source> sources = new ArrayList<>();
    sources.add(new Source(statement, homeOf(statement, catalog)));
    if (statement.command() instanceof Command.Change change
        && catalog.find(change.table().name()) instanceof Entry.TableEntry target) {
      target.rules().foreignKeys().forEach(key -> tables.add(Catalog.key(key.table())));
      target
          .schema()
          .referrersOf(target.name())
          .forEach(other -> tables.add(Catalog.key(other.name())));
    }
    for (int next = 0; next < sources.size(); next++) {
      Source source = sources.get(next);
      Set<String> routines = new LinkedHashSet<>(source.statement().calls());
      for (From.TableFunction function : source.statement().functions()) {
        calls.add(new Call(function, source.statement()));
        routines.add(function.name());
        if (!SERIES.contains(function.name())) {
          tables.add(Statements.FILES);
        }
      }
      for (String routine : routines) {
        if (seenRoutines.add(routine)) {
          catalog
              .macrosCalled(routine)
              .forEach(macro -> sources.add(new Source(macro.statement(), source.home())));
        }
        if (SystemTables.isSystemFunction(routine)
            || routine.equals("query")
            || routine.equals("query_table")) {
          tables.add(Statements.ANY_TABLE);
        }
      }
      for (Name name : source.statement().tables()) {
        boolean system = SystemTables.isSystemTable(name);
        tables.add(system ? Statements.ANY_TABLE : Catalog.key(name.last()));
        Entry entry = catalog.find(name, source.home());
        From.TableFunction file = entry == null ? FileNames.reader(name, null) : null;
        if (file != null) {
          calls.add(new Call(file, source.statement()));
          tables.add(Statements.FILES);
        }
        if (entry instanceof Entry.ViewEntry view
            && seenViews.add(
                List.of(view.schema().database(), view.schema().name(), view.name()))) {
          sources.add(new Source(view.statement(), view.schema()));
        }
      }
    }
  }

  boolean usesSequences() {
    return seenRoutines.contains("nextval") || seenRoutines.contains("currval");
  }

  private static @Nullable Schema homeOf(Statement statement, Catalog catalog) {
    return statement.command() instanceof Command.CreateView view
        ? catalog.findSchema(view.creation().name().qualifier())
        : null;
  }
}
