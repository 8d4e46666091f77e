package org.warpsql.plan;

/** Links a {@link Plan.Recursion} to the scans in its step. It is known by identity. */
public final class Rounds {
  private final String name;

  public Rounds(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }
}
