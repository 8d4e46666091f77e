package org.warpsql.compile.lookup;

import org.jspecify.annotations.Nullable;

/**
 * Why the kernel being lowered cannot be had, if it cannot.
 *
 * <p>A compiler that meets something with no kernel form records the reason here and goes on with a
 * placeholder, so that its callers need no check. Whoever began the attempt asks at its end, and
 * throws away all that was made.
 */
public final class Refusal {
  private @Nullable String reason;
  private boolean postponed;

  /** Only the first reason is kept, as later ones may be about a placeholder. */
  public void record(String why) {
    if (reason == null) {
      reason = why;
    }
  }

  /** Says that a lookup table needs more time. No other way is tried until it has had that. */
  void postpone() {
    postponed = true;
  }

  public boolean isPostponed() {
    return postponed;
  }

  /** Returns whether what is being lowered will be thrown away. */
  public boolean stands() {
    return reason != null || postponed;
  }

  /** Returns the reason, if any, and forgets it so that another way can be tried. */
  public @Nullable String withdraw() {
    String withdrawn = reason;
    reason = null;
    return withdrawn;
  }

  void reset() {
    reason = null;
    postponed = false;
  }
}
