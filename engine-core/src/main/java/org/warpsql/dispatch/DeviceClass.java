package org.warpsql.dispatch;

/** A kind of adapter, with what is assumed of it until queries have been timed. */
public enum DeviceClass {
  DISCRETE("discrete", 4, 0.5, 50_000),
  INTEGRATED("integrated", 1, 1, 400_000),
  MOBILE("mobile", 0.3, 2, 3_000_000),
  SOFTWARE("software", 0.005, 1, 3_000_000);

  private final String label;
  private final double speed;
  private final double latencyMilliseconds;
  private final double floorRows;

  DeviceClass(String label, double speed, double latencyMilliseconds, double floorRows) {
    this.label = label;
    this.speed = speed;
    this.latencyMilliseconds = latencyMilliseconds;
    this.floorRows = floorRows;
  }

  /** Returns the name that the public API uses. */
  public String label() {
    return label;
  }

  /** Returns the time of one submission and readback. */
  public double latencyMilliseconds() {
    return latencyMilliseconds;
  }

  /** Returns the throughput as a multiple of an integrated GPU's. */
  double speed() {
    return speed;
  }

  /** Returns the rows below which the class is not expected to win, whatever the operator. */
  double floorRows() {
    return floorRows;
  }
}
