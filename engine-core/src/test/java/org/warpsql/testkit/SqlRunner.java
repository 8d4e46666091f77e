package org.warpsql.testkit;

import java.util.List;

/** A database that runs one statement at a time. */
public interface SqlRunner extends AutoCloseable {
  /** Runs a statement. An error in it is an answer, not an exception. */
  Answer run(String sql);

  /** Runs statements one after another. A runner that is far away may take several at a time. */
  default List<Answer> runAll(List<String> statements) {
    return statements.stream().map(this::run).toList();
  }

  @Override
  void close();
}
