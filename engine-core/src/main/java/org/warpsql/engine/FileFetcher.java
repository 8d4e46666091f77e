package org.warpsql.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.FileSet;
import org.warpsql.io.FileSets;
import org.warpsql.io.OpenFile;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/**
 * Fetches the files of one statement. Those that can be read in parts are first opened as outlines,
 * against which the statement is planned, to learn which parts it needs.
 */
final class FileFetcher implements Task<Map<FileRead, FileSet>> {
  private final List<FileRead> reads;
  private final FileSource source;
  private final Function<Map<FileRead, FileSet>, @Nullable Plan> planner;
  private final QueryContext context;
  private final Map<FileRead, FileSet> sets = new HashMap<>();
  private final List<Outline> outlines = new ArrayList<>();
  private @Nullable Task<List<OpenFile>> opening;
  private @Nullable Task<Table> reading;
  private @Nullable Plan plan;
  private int completed;

  /** A file whose rows are yet to be fetched, and its place in its set. */
  private record Outline(OpenFile file, FileSet set, int place) {}

  FileFetcher(
      List<FileRead> reads,
      FileSource source,
      Function<Map<FileRead, FileSet>, @Nullable Plan> planner,
      QueryContext context) {
    this.reads = reads;
    this.source = source;
    this.planner = planner;
    this.context = context;
  }

  @Override
  public @Nullable Map<FileRead, FileSet> step() {
    if (sets.size() < reads.size()) {
      open(reads.get(sets.size()));
    } else if (completed < outlines.size()) {
      complete(outlines.get(completed));
    } else {
      return sets;
    }
    return null;
  }

  private void open(FileRead read) {
    if (opening == null) {
      opening = source.open(read, context);
    }
    List<OpenFile> files = opening.step();
    if (files == null) {
      return;
    }
    opening = null;
    FileSet set = FileSets.combine(read, files);
    sets.put(read, set);
    for (int place = 0; place < files.size(); place++) {
      if (files.get(place).isOutline()) {
        outlines.add(new Outline(files.get(place), set, place));
      }
    }
    if (sets.size() == reads.size() && !outlines.isEmpty()) {
      plan = planner.apply(sets);
    }
  }

  private void complete(Outline outline) {
    if (reading == null) {
      reading = outline.file().read(plan);
    }
    Table table = reading.step();
    if (table != null) {
      List<FileSet.Member> members = outline.set().members();
      FileSet.Member empty = members.get(outline.place());
      members.set(outline.place(), new FileSet.Member(empty.name(), table, empty.constants()));
      reading = null;
      completed++;
    }
  }
}
