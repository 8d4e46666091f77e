package org.warpsql.physical.preaggregate;

/** Ends a build that the data turns out not to suit. The message completes "because". */
final class Unsuited extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unsuited(String reason) {
    super(reason);
  }
}
