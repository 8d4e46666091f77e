package org.warpsql.statement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.Binder;
import org.warpsql.bind.Inputs;
import org.warpsql.bind.RuleBinder;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;
import org.warpsql.vector.Batch;
import org.warpsql.vector.ValueText;

/** Enforces NOT NULL, CHECK and keys: a new snapshot is stored only if it passes. */
public final class Constraints {
  private Constraints() {}

  /**
   * Stores a longer snapshot of a table of the default schema, keeping the table's rules. Takes
   * over the caller's reference. The result is the snapshot; a broken rule is BAD_INPUT.
   */
  public static Task<Table> append(
      Catalog catalog, String name, Table appended, QueryContext context, Executor executor) {
    context.memory().adopt(appended);
    if (!(catalog.defaultSchema().find(name) instanceof Entry.TableEntry entry)) {
      throw new WarpException(ErrorCode.BINDING, "Table \"" + name + "\" does not exist");
    }
    if (entry.rules().equals(Rules.NONE)) {
      return context.commit(
          () -> {
            entry.schema().put(entry.withTable(appended));
            return appended;
          });
    }
    return storeChecked(entry, appended, catalog, context, executor);
  }

  private static Task<Table> storeChecked(
      Entry.TableEntry entry,
      Table appended,
      Catalog catalog,
      QueryContext context,
      Executor executor) {
    if (!entry.rules().generated().isEmpty()) {
      throw WarpException.unsupported(
          "Appending to a table with a generated column, other than by INSERT or COPY,");
    }
    Binder binder = new Binder(catalog, Inputs.NONE, context.memory());
    Runner runner = new Runner(context, executor, catalog);
    return store(entry.withTable(appended), entry.table().rowCount(), appended, binder, runner);
  }

  /** Checks the rows from {@code firstRow} on, then puts the entry in its schema. */
  static <T> Task<T> store(
      Entry.TableEntry entry, int firstRow, T result, Binder binder, Runner runner) {
    return store(entry, new RuleBinder(binder, entry).checks(firstRow), result, runner);
  }

  /** Puts the entry in its schema if it passes some checks. */
  static <T> Task<T> store(
      Entry.TableEntry entry, List<RuleBinder.Check> required, T result, Runner runner) {
    Deque<RuleBinder.Check> checks = new ArrayDeque<>(required);
    Task<T> commit = runner.commit(() -> entry.schema().put(entry), result);
    return new Task<>() {
      private @Nullable Task<Double> running;

      @Override
      public @Nullable T step() {
        if (running != null) {
          running = running.step() == null ? running : null;
          return null;
        }
        RuleBinder.Check check = checks.poll();
        if (check == null) {
          return commit.step();
        }
        running = runner.drain(check.violation(), row -> refuse(check, row));
        return null;
      }
    };
  }

  private static void refuse(RuleBinder.Check check, Batch row) {
    String message =
        "A row breaks the constraint " + check.description() + " of \"" + check.table() + "\"";
    if (check.fault() != null) {
      List<String> values = new ArrayList<>();
      for (int index = 0; index < row.columnCount(); index++) {
        values.add(ValueText.format(row.column(index), 0));
      }
      message += ": (" + String.join(", ", values) + ") " + check.fault();
    }
    throw new WarpException(ErrorCode.BAD_INPUT, message);
  }
}
