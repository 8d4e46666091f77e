package org.warpsql.bundle.load;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.warpsql.bind.FileRead;
import org.warpsql.bundle.PlainObject;
import org.warpsql.bundle.Reports;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.LoadOptions;
import org.warpsql.io.OpenFile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.statement.Constraints;
import org.warpsql.storage.Table;

/** The tasks behind {@code load()} and the files that SQL names. */
public final class Loads {
  private Loads() {}

  /** Returns a task that changes the catalog in its last step, and gives a {@code LoadReport}. */
  public static Task<JSObject> start(
      String name, JSObject source, Catalog catalog, QueryContext context) {
    Feed feed = new Feed((Input) source, context);
    Input.Options options = feed.input().getOptions();
    boolean appending = options.getMode().equals("append");
    Table existing = catalog.table(name);
    if (name.isEmpty()) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The table name is empty");
    }
    if (existing != null && options.getMode().equals("create")) {
      throw new WarpException(
          ErrorCode.BINDING,
          "Table \"" + name + "\" already exists. Use mode: 'replace' or mode: 'append'");
    }
    if (existing == null && appending) {
      throw new WarpException(
          ErrorCode.BINDING, "Cannot append to table \"" + name + "\", which does not exist");
    }
    Table extended = appending ? existing : null;
    Destination destination =
        new Destination(context.memory(), Translation.loadOptions(options), extended);
    Reading reading = new Reading(feed, destination);
    Task<Table> stored =
        Tasks.then(
            reading,
            table ->
                appending
                    ? Constraints.append(catalog, name, table, context)
                    : put(catalog, name, table, context));
    return Tasks.map(
        stored,
        table -> {
          PlainObject report = PlainObject.create();
          report.set("numRows", reading.rowCount());
          report.set("columns", Reports.fields(table.fields()));
          report.set("warnings", Translation.array(destination.warnings()));
          return report;
        });
  }

  /** Takes over the caller's reference. */
  private static Task<Table> put(Catalog catalog, String name, Table table, QueryContext context) {
    context.memory().adopt(table);
    return context.commit(
        () -> {
          catalog.putTable(name, table);
          return table;
        });
  }

  /** Reads a file whole, or only the footer of a Parquet file. */
  public static Task<OpenFile> open(
      FileRead file, String baseUrl, JSObject opener, QueryContext context) {
    Input input =
        ((Input.Opener) opener)
            .open(file.url(), baseUrl, file.format(), Translation.arguments(file.options()));
    Feed feed = new Feed(input, context);
    LoadOptions options = Translation.loadOptions(input.getOptions());
    Reading reading = new Reading(feed, new Destination(context.memory(), options, null));
    return new Task<>() {
      private boolean started;

      @Override
      public @Nullable OpenFile step() {
        if (started) {
          Table table = reading.step();
          return table == null ? null : whole(context.memory().adopt(table));
        }
        Input.Part first = feed.step();
        if (first == null) {
          return null;
        }
        Input.Groups groups = first.getGroups();
        if (groups != null) {
          return new ParquetOutline(feed, first, groups, options, context.memory());
        }
        started = true;
        reading.accept(first);
        return null;
      }
    };
  }

  private static OpenFile whole(Table table) {
    return () -> table;
  }
}
