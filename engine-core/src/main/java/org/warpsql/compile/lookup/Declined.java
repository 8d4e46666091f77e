package org.warpsql.compile.lookup;

/** Says why something cannot go into a kernel. The vectorized operators then do the work. */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a clause that completes "No kernel runs it because". */
  public Declined(String reason) {
    super(reason);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
