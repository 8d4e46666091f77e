package org.warpsql.compile.lookup;

/** Ends a planning attempt that needs an unfinished table. Planning again continues the table. */
public final class NotReady extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotReady() {
    super("A lookup table is not finished");
  }
}
