package org.warpsql.engine;

import java.util.List;
import org.warpsql.bind.FileRead;
import org.warpsql.io.OpenFile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** Opens the files that SQL names, as in {@code FROM 'flights.parquet'}. */
public interface FileSource {
  /** Returns a task that gives one or more files, in the order of their rows. */
  Task<List<OpenFile>> open(FileRead files, QueryContext context);
}
