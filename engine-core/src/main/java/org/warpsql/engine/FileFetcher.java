package org.warpsql.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.FileRead;
import org.warpsql.io.OpenFile;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/**
 * Fetches the files of one statement. Those that can be read in parts are first opened as outlines,
 * against which the statement is planned, to learn which parts it needs.
 */
final class FileFetcher implements Task<Map<FileRead, Table>> {
  private final List<FileRead> files;
  private final FileSource source;
  private final Function<Map<FileRead, Table>, @Nullable Plan> planner;
  private final QueryContext context;
  private final Map<FileRead, OpenFile> outlines = new HashMap<>();
  private final Map<FileRead, Table> tables = new HashMap<>();
  private @Nullable Task<OpenFile> opening;
  private @Nullable Task<Table> reading;
  private @Nullable Plan plan;
  private int completed;

  FileFetcher(
      List<FileRead> files,
      FileSource source,
      Function<Map<FileRead, Table>, @Nullable Plan> planner,
      QueryContext context) {
    this.files = files;
    this.source = source;
    this.planner = planner;
    this.context = context;
  }

  @Override
  public @Nullable Map<FileRead, Table> step() {
    if (tables.size() < files.size()) {
      open(files.get(tables.size()));
    } else if (completed < files.size()) {
      complete(files.get(completed));
    } else {
      return tables;
    }
    return null;
  }

  private void open(FileRead file) {
    if (opening == null) {
      opening = source.open(file, context);
    }
    OpenFile opened = opening.step();
    if (opened == null) {
      return;
    }
    opening = null;
    tables.put(file, opened.table());
    if (opened.isOutline()) {
      outlines.put(file, opened);
    }
    if (tables.size() == files.size() && !outlines.isEmpty()) {
      plan = planner.apply(tables);
    }
  }

  private void complete(FileRead file) {
    OpenFile outline = outlines.get(file);
    if (outline != null) {
      if (reading == null) {
        reading = outline.read(plan);
      }
      Table table = reading.step();
      if (table == null) {
        return;
      }
      tables.put(file, table);
      reading = null;
    }
    completed++;
  }
}
