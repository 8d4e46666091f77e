package org.warpsql.bundle.load;

import java.util.Set;
import org.warpsql.bind.FileRead;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.runtime.Task;

/**
 * Puts the name of a file that SQL reads on what is said about it.
 *
 * @param warnings those of the whole call
 */
record Origin(String url, boolean isOneOfSeveral, Set<String> warnings) {
  private static final int MAX_NAME_LENGTH = 200;

  void warn(String warning) {
    warnings.add(name() + ": " + warning);
  }

  /** Returns a task whose failures say which of several files they are about, as IO's do anyway. */
  <T> Task<T> blamed(Task<T> task) {
    return () -> {
      try {
        return task.step();
      } catch (WarpException failure) {
        if (!isOneOfSeveral || failure.code() == ErrorCode.IO) {
          throw failure;
        }
        String message = name() + ": " + failure.getMessage();
        throw new WarpException(failure.code(), message, failure.position());
      }
    };
  }

  private String name() {
    String shown = FileRead.shown(url);
    return shown.substring(0, Math.min(shown.length(), MAX_NAME_LENGTH));
  }
}
