package org.warpsql.io;

/** Bounds on input. Passing one is a LIMIT error. */
public final class FileLimits {
  public static final int MAX_COLUMNS = 10_000;

  /** The bytes in one CSV row or JSON record, and so in any of its fields. */
  public static final int MAX_RECORD_BYTES = 32 << 20;

  public static final int MAX_JSON_DEPTH = 200;

  private FileLimits() {}
}
