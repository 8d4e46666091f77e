package org.warpsql.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.warpsql.harness.Tab;

/**
 * Keeps the benchmark's own work out of its timings. Opening a tab, working out the right answers
 * and checking them all leave compilers and garbage collectors running for a while.
 */
final class Quiet {
  private static final double QUIET_LOAD = 0.15;
  private static final int SAMPLE_MILLISECONDS = 100;
  private static final int MAX_SAMPLES = 30;

  private Quiet() {}

  /** Collects the page's garbage, and waits until the machine is idle, but not for long. */
  static void await(Tab tab) {
    tab.page().requestGC();
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    // Each reading covers the time since the one before, so the first says nothing.
    for (int sample = 0; sample < MAX_SAMPLES; sample++) {
      if (system.getCpuLoad() < QUIET_LOAD && sample > 0) {
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SAMPLE_MILLISECONDS));
    }
  }
}
