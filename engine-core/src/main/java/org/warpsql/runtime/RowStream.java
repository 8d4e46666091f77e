package org.warpsql.runtime;

/** Takes the rows of an answer piece by piece, so that they need never be in memory together. */
public interface RowStream {
  /** Copies a piece, which is not kept. It may suspend the context until the next is wanted. */
  void accept(QueryResult piece, QueryContext context);
}
