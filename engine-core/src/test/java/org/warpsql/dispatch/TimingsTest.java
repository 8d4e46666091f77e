package org.warpsql.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.Sink;

class TimingsTest {
  private static final Kernel FIRST = kernel(1);
  private static final Kernel SECOND = kernel(2);

  private final Timings timings = new Timings();

  @Test
  void theCorrectionApproachesTheMeasuredRatio() {
    for (int run = 0; run < 30; run++) {
      timings.recordCpu(FIRST, 2, 6);
      timings.recordGpu(FIRST, 1, 0.5);
    }
    assertThat(timings.correction(FIRST)).isCloseTo(Math.log(6), within(0.01));
  }

  @Test
  void theRunThatCompilesIsPassedOver() {
    timings.recordCpu(FIRST, 1, 50);
    assertThat(timings.correction(FIRST)).isCloseTo(0, within(1e-9));
  }

  @Test
  void aSlowGpuCountsAgainstOtherKernelsToo() {
    timings.recordGpu(FIRST, 1, 100);
    assertThat(timings.correction(SECOND)).isNegative().isGreaterThan(timings.correction(FIRST));
  }

  @Test
  void aSlowGpuIsTriedAgainInTime() {
    timings.recordGpu(FIRST, 1, 100);
    assertThat(timings.correction(FIRST)).isLessThan(-1);
    for (int run = 0; run < 1000; run++) {
      timings.recordCpu(FIRST, 1, 1);
    }
    assertThat(timings.correction(FIRST)).isBetween(-0.1, 0.0);
  }

  private static Kernel kernel(int width) {
    return new Kernel(List.of(width), List.of(), 0, Condition.ALWAYS, new Sink.Bitmap());
  }
}
