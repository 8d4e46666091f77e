package org.warpsql.plan;

/**
 * A plan that runs once, however many {@link Plan.SubplanScan}s read it. It is known by identity,
 * and reads no column from outside itself.
 */
public final class Subplan {
  private final String name;
  private final Plan plan;

  public Subplan(String name, Plan plan) {
    this.name = name;
    this.plan = plan;
  }

  public String name() {
    return name;
  }

  public Plan plan() {
    return plan;
  }
}
