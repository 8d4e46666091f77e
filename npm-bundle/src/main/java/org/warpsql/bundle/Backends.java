package org.warpsql.bundle;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.warpsql.bundle.Messages.Settings;
import org.warpsql.bundle.Messages.Shell;
import org.warpsql.dispatch.Dispatcher;
import org.warpsql.engine.Engine;
import org.warpsql.exec.Fusion;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.HeapAllocator;

/** The memory and the kernel backends that this host offers. */
final class Backends {
  private final Allocator allocator;

  Backends(Shell shell, Settings settings) {
    allocator = new HeapAllocator(settings.getMemoryLimit());
  }

  Engine newEngine(Runnable requestSlice) {
    return new Engine(allocator, new Dispatcher(null, null), context -> Fusion.NONE, requestSlice);
  }

  int workers() {
    return 1;
  }

  /** Calls back with the {@code gpu} of a {@code Status}, once the adapter is known. */
  void describeGpu(Consumer<@Nullable JSObject> callback) {
    callback.accept(null);
  }
}
