package org.warpsql.gpu;

import java.util.Map;
import org.warpsql.harness.Project;
import org.warpsql.testkit.Script;

/** What the GPU's tests share. */
final class GpuScripts {
  /** Has the engine shape its shaders as for a real GPU, whatever the adapter is. */
  static final Map<String, Object> AS_ON_HARDWARE =
      Map.of("unstable", Map.of("gpuTuning", "hardware"));

  private GpuScripts() {}

  static Script strategies() {
    return Script.parse(
        "gpu/strategies.sql", Project.read("e2e-tests/src/test/resources/gpu/strategies.sql"));
  }
}
