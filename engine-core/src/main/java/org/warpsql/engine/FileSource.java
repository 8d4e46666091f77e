package org.warpsql.engine;

import java.util.List;
import org.warpsql.bind.FileRead;
import org.warpsql.common.WarpException;
import org.warpsql.io.FileWrite;
import org.warpsql.io.OpenFile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;

/**
 * Opens the files that SQL names, as in {@code FROM 'flights.parquet'}, and writes those of COPY.
 */
public interface FileSource {
  /** Returns a task that gives one or more files, in the order of their rows. */
  Task<List<OpenFile>> open(FileRead files, QueryContext context);

  /** Returns a task that writes rows to a file, which appears whole or not at all. */
  default Task<Boolean> write(FileWrite file, QueryResult rows, QueryContext context) {
    throw WarpException.unsupported("Writing a file on this host");
  }
}
