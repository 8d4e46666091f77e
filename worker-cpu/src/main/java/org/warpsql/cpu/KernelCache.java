package org.warpsql.cpu;

import java.util.LinkedHashMap;
import java.util.Map;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.cpu.host.WasmInstance;
import org.warpsql.cpu.host.WasmMemory;

/** Compiled modules by shape, bounded, and evicted by last use. */
final class KernelCache {
  private static final int MAX_KERNELS = 128;

  private final WasmMemory memory;
  private final Map<Shape, CompiledKernel> kernels = new LinkedHashMap<>(16, 0.75f, true);
  private int lastId;

  KernelCache(WasmMemory memory) {
    this.memory = memory;
  }

  CompiledKernel get(Shape shape) {
    CompiledKernel kernel = kernels.get(shape);
    if (kernel == null) {
      kernel = compile(shape);
      kernels.put(shape, kernel);
      if (kernels.size() > MAX_KERNELS) {
        kernels.remove(kernels.keySet().iterator().next());
      }
    }
    return kernel;
  }

  private CompiledKernel compile(Shape shape) {
    byte[] bytes = KernelGenerator.generate(shape);
    WasmInstance instance = WasmInstance.compile(bytes, memory);
    return new CompiledKernel(
        ++lastId, bytes, instance, instance.function(KernelGenerator.SCAN), new GroupHistory());
  }
}
