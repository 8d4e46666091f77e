package org.warpsql.engine;

import org.warpsql.bind.FileRead;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/** Fetches and reads the files that SQL names, as in {@code FROM 'flights.parquet'}. */
public interface FileSource {
  /** Returns a task whose result carries one reference, which the caller takes over. */
  Task<Table> read(FileRead file, QueryContext context);
}
