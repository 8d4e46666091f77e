package org.warpsql.engine;

import org.warpsql.bind.FileRead;
import org.warpsql.io.OpenFile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** Opens the files that SQL names, as in {@code FROM 'flights.parquet'}. */
public interface FileSource {
  Task<OpenFile> open(FileRead file, QueryContext context);
}
