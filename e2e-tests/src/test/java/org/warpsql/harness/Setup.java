package org.warpsql.harness;

/** The four ways in which a page can run the engine. */
public enum Setup {
  GPU(true, false, "gpu"),
  CPU_ISOLATED(true, true, "cpu"),
  CPU_NOT_ISOLATED(true, false, "cpu"),
  NO_ADAPTER(false, false, "auto");

  private final boolean hasAdapter;
  private final boolean isolated;
  private final String backend;

  Setup(boolean hasAdapter, boolean isolated, String backend) {
    this.hasAdapter = hasAdapter;
    this.isolated = isolated;
    this.backend = backend;
  }

  public boolean hasAdapter() {
    return hasAdapter;
  }

  public boolean isolated() {
    return isolated;
  }

  /** Returns the {@code backend} option of {@code connect}. */
  public String backend() {
    return backend;
  }
}
