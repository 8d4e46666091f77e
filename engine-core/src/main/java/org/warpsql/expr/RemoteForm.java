package org.warpsql.expr;

/** How an attached server computes a function. A function that declares none always runs here. */
public sealed interface RemoteForm {
  /**
   * The server's SQL for a call whose result is NULL exactly where an argument is. A whole result
   * must fit 32 bits.
   *
   * <p>A hole such as <code>{0:text}</code> stands for an argument, and says what it must be. A
   * call is sent only if each of its arguments has a hole that it fits. The kinds are {@code text},
   * {@code ascii}, {@code needle} (constant text that is not empty), {@code real}, {@code date} (of
   * a date or a timestamp) and {@code clock} (its seconds since midnight).
   */
  record Template(String text) implements RemoteForm {}

  /** A scalar function whose SQL depends on the types, ranges or constants in the call. */
  enum Operation implements RemoteForm {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    QUOTIENT,
    REMAINDER,
    FLOOR,
    ABSOLUTE,
    GREATEST,
    LEAST,
    LIKE,
    ILIKE,
    SUBSTRING,
    LEFT,
    CONCAT,
    TRUNCATE_TIME,
    BUCKET_TIME
  }

  /** An aggregate that can be computed for parts of a group, and then put together. */
  enum Reduction implements RemoteForm {
    COUNT,
    SUM,
    AVERAGE,
    MINIMUM,
    MAXIMUM
  }
}
