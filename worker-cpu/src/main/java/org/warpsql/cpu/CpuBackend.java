package org.warpsql.cpu;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelBackend;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Sink;
import org.warpsql.compile.ir.TextSearch;
import org.warpsql.cpu.generate.RuntimeGenerator;
import org.warpsql.cpu.host.HelperThread;
import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.cpu.host.WasmInstance;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.HelperFailure;
import org.warpsql.primitive.LoopRunner;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** Runs kernels as generated WebAssembly, on this thread and on any helpers. */
public final class CpuBackend implements KernelBackend {
  private final WasmAllocator allocator;
  private final KernelCache kernels;
  private final HelperPool pool;
  private @Nullable WasmFunction search;

  /**
   * Makes the backend. No thread starts until there is enough data to need it.
   *
   * @param threads the threads to scan with, this one included, where memory can be shared
   * @param injectHelperDeath for tests: each helper stops dead after claiming its first segment
   */
  public CpuBackend(
      WasmAllocator allocator,
      int threads,
      Supplier<HelperThread> spawn,
      boolean injectHelperDeath) {
    this.allocator = allocator;
    this.kernels = new KernelCache(allocator.memory());
    this.pool =
        new HelperPool(
            allocator, HelperThread.canShareMemory() ? threads : 1, spawn, injectHelperDeath);
    allocator.whenLarge(pool::start);
  }

  /** Returns the threads that may scan. It falls to 1 if a helper fails. */
  public int threads() {
    return pool.threads();
  }

  /** Returns the runner of the primitives' loops. */
  public LoopRunner loops() {
    return new WasmLoops(allocator, kernels, pool);
  }

  /** Returns the search of dictionary bytes by SIMD. */
  public TextSearch textSearch() {
    return (dictionary, firstCode, endCode, needle, bits) -> {
      Buffer copy = allocator.allocate(1, 4 + needle.length);
      for (int index = 0; index < 4; index++) {
        copy.set(index, needle.length >>> 8 * index);
      }
      System.arraycopy(needle, 0, copy.bytes(), 4, needle.length);
      int bytes = dictionary.bytes().address();
      searchFunction()
          .call(
              bytes,
              dictionary.offsets().address(),
              firstCode,
              endCode,
              copy.address(),
              bits.address());
      copy.release();
    };
  }

  @Override
  public Task<KernelResult> start(KernelJob job, QueryContext context, OperatorProfile profile) {
    return new Task<>() {
      private @Nullable Task<KernelResult> run;

      @Override
      public @Nullable KernelResult step() {
        if (run == null) {
          run = newRun(job, context.memory());
        }
        try {
          return run.step();
        } catch (HelperFailure failure) {
          profile.place(false, profile.reason() + " " + HelperFailure.REMARK);
          run = null;
          return null;
        }
      }
    };
  }

  private WasmFunction searchFunction() {
    if (search == null) {
      byte[] module = RuntimeGenerator.generateSearch();
      search = WasmInstance.compile(module, allocator.memory()).function(RuntimeGenerator.SEARCH);
    }
    return search;
  }

  private Task<KernelResult> newRun(KernelJob job, MemoryScope memory) {
    Workbench bench = new Workbench(job, memory, allocator, kernels, pool);
    if (job.kernel().sink() instanceof Sink.Aggregate aggregate) {
      return new DirectRun(bench, aggregate);
    }
    if (job.kernel().sink() instanceof Sink.Sort sort) {
      return new HeapRun(bench, sort);
    }
    return job.kernel().sink() instanceof Sink.Project
        ? new ProjectRun(bench)
        : new BitmapRun(bench);
  }
}
