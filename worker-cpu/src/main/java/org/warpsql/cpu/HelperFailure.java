package org.warpsql.cpu;

/** A helper thread died during a run, whose partial results must be thrown away. */
final class HelperFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  HelperFailure() {
    super("A helper thread failed");
  }
}
