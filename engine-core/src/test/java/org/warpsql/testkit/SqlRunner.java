package org.warpsql.testkit;

/** A database that runs one statement at a time. */
public interface SqlRunner extends AutoCloseable {
  /** Runs a statement. An error in it is an answer, not an exception. */
  Answer run(String sql);

  @Override
  void close();
}
