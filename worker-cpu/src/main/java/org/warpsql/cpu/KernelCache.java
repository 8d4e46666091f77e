package org.warpsql.cpu;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.host.WasmInstance;
import org.warpsql.cpu.host.WasmMemory;

/** Compiled modules by shape or by class of loop, bounded, and evicted by last use. */
final class KernelCache {
  private static final int MAX_KERNELS = 256;

  private final WasmMemory memory;
  private final Map<Object, CompiledKernel> kernels = new LinkedHashMap<>(16, 0.75f, true);
  private int lastId;

  KernelCache(WasmMemory memory) {
    this.memory = memory;
  }

  CompiledKernel get(Object key, Supplier<byte[]> module) {
    CompiledKernel kernel = kernels.get(key);
    if (kernel == null) {
      kernel = compile(module.get());
      kernels.put(key, kernel);
      if (kernels.size() > MAX_KERNELS) {
        kernels.remove(kernels.keySet().iterator().next());
      }
    }
    return kernel;
  }

  private CompiledKernel compile(byte[] bytes) {
    WasmInstance instance = WasmInstance.compile(bytes, memory);
    return new CompiledKernel(++lastId, bytes, instance, instance.function(KernelGenerator.SCAN));
  }
}
