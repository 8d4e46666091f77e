package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.cpu.host.HelperThread;
import org.warpsql.cpu.host.SharedWords;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.HelperFailure;

/**
 * Threads that share the engine's memory and take segments from a common counter.
 *
 * <p>Work goes out in rounds. The engine's thread takes part, and a round ends only when every
 * segment claimed is done, so no helper touches memory between two steps of a query. Nobody waits
 * for a helper that is still starting or compiling. The other half of the protocol is helper.ts.
 */
final class HelperPool {
  /** The next ticket. Tickets only rise, so a claim made too late for its round fails. */
  private static final int NEXT = 0;

  /** The ticket that ends the round. Writing it opens the round; helpers sleep on it. */
  private static final int END = 1;

  private static final int DONE = 2;
  private static final int FAILED = 3;
  private static final int MODULE_ID = 4;
  private static final int MODULE_ADDRESS = 5;
  private static final int MODULE_LENGTH = 6;
  private static final int JOB = 7;
  private static final int TICKET_OF_POSITION_ZERO = 8;

  /** About as long as a segment takes. A sleeping thread can take longer than that to wake. */
  private static final int SPINS_BEFORE_SLEEP = 40_000;

  /** Patience is counted in naps, not by the clock, which jumps when a laptop wakes. */
  private static final int NAP_MILLISECONDS = 20;

  private static final int NAPS_BEFORE_GIVING_UP = 150;

  private final WasmAllocator allocator;
  private final Supplier<HelperThread> spawn;
  private final boolean injectDeath;
  private final List<HelperThread> helpers = new ArrayList<>();
  private int threads;
  private @Nullable SharedWords control;

  HelperPool(
      WasmAllocator allocator, int threads, Supplier<HelperThread> spawn, boolean injectDeath) {
    this.allocator = allocator;
    this.threads = threads;
    this.spawn = spawn;
    this.injectDeath = injectDeath;
  }

  /** Returns the most threads that may scan, the engine's own included. */
  int threads() {
    return threads;
  }

  /** Starts the helpers if they have not been started. They join in whenever they are ready. */
  void start() {
    if (control != null || threads == 1) {
      return;
    }
    control = SharedWords.of(allocator.reservedBlock());
    try {
      for (int thread = 1; thread < threads; thread++) {
        HelperThread helper = spawn.get();
        helpers.add(helper);
        helper.serve(allocator.memory(), WasmAllocator.RESERVED_ADDRESS, thread, injectDeath);
      }
    } catch (RuntimeException refused) {
      close();
    }
  }

  /**
   * Runs a module for the positions {@code [first, end)}: on all threads, or in order on this one.
   *
   * @throws HelperFailure if a helper died. The pool then has no helpers any more.
   */
  void run(CompiledKernel kernel, int job, int first, int end, boolean shared) {
    if (shared) {
      start();
    }
    SharedWords words = control;
    if (!shared || threads == 1 || words == null) {
      for (int position = first; position < end; position++) {
        kernel.scan().call(job, position, 0);
      }
      return;
    }
    Buffer module = allocator.allocateDirty(1, kernel.bytes().length);
    System.arraycopy(kernel.bytes(), 0, module.bytes(), 0, module.length());
    boolean finished = round(words, kernel, module, job, first, end);
    module.release();
    if (!finished) {
      close();
      throw new HelperFailure();
    }
  }

  private boolean round(
      SharedWords words, CompiledKernel kernel, Buffer module, int job, int first, int end) {
    int positionZero = words.load(NEXT) - first;
    int endTicket = positionZero + end;
    words.store(MODULE_ID, kernel.id());
    words.store(MODULE_ADDRESS, module.address());
    words.store(MODULE_LENGTH, module.length());
    words.store(JOB, job);
    words.store(TICKET_OF_POSITION_ZERO, positionZero);
    words.store(END, endTicket);
    words.wakeAll(END);
    for (int ticket = words.load(NEXT); ticket != endTicket; ticket = words.load(NEXT)) {
      if (words.replace(NEXT, ticket, ticket + 1)) {
        kernel.scan().call(job, ticket - positionZero, 0);
        words.add(DONE, 1);
      }
    }
    return awaitHelpers(words, endTicket) && words.load(FAILED) == 0;
  }

  private static boolean awaitHelpers(SharedWords words, int endTicket) {
    int spins = 0;
    int naps = 0;
    for (int done = words.load(DONE); done != endTicket; done = words.load(DONE)) {
      if (++spins > SPINS_BEFORE_SLEEP
          && !words.sleepWhile(DONE, done, NAP_MILLISECONDS)
          && ++naps == NAPS_BEFORE_GIVING_UP) {
        return false;
      }
    }
    return true;
  }

  private void close() {
    helpers.forEach(HelperThread::terminate);
    helpers.clear();
    threads = 1;
  }
}
