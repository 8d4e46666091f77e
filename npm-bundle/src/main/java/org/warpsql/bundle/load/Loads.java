package org.warpsql.bundle.load;

import org.teavm.jso.JSObject;
import org.warpsql.bundle.PlainObject;
import org.warpsql.bundle.Reports;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.engine.Engine;
import org.warpsql.io.Destination;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.statement.Constraints;
import org.warpsql.storage.Table;

/** The task behind {@code load()}. */
public final class Loads {
  private Loads() {}

  /** Returns a task that changes the catalog in its last step, and gives a {@code LoadReport}. */
  public static Task<JSObject> start(
      String name, JSObject source, Engine engine, QueryContext context) {
    Feed feed = new Feed((Input) source, context);
    return canParseTypes(feed)
        ? start(name, feed, engine, context)
        : feed.extras().then(fetched -> start(name, feed, engine, context));
  }

  /** The core lacks the grammar of nested types, and fails as it does wherever it ends. */
  private static boolean canParseTypes(Feed feed) {
    try {
      Translation.loadOptions(feed.input().getOptions());
      return true;
    } catch (RuntimeException failure) {
      return WarpException.from(failure).code() != ErrorCode.INTERNAL;
    }
  }

  private static Task<JSObject> start(String name, Feed feed, Engine engine, QueryContext context) {
    Catalog catalog = engine.catalog();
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
                    ? Constraints.append(catalog, name, table, context, engine.executor())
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
}
