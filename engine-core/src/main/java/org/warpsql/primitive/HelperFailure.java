package org.warpsql.primitive;

/** A helper thread died during a run, whose partial results must be thrown away. */
public final class HelperFailure extends RuntimeException {
  /** What the profile says of work that was done again. */
  public static final String REMARK = "A helper thread failed, so it ran again alone.";

  private static final long serialVersionUID = 1L;

  public HelperFailure() {
    super("A helper thread failed");
  }
}
