package org.warpsql.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;

/**
 * Runs calls on one thread, in time slices.
 *
 * <p>A call is <em>admitted</em> once no earlier call that is still open conflicts with it.
 * Admitted calls take a slice each in turn, so a long one holds up only those that must wait for
 * it.
 */
final class Scheduler {
  /** Bounds the half-finished results in memory. Calls waiting on the network do not count. */
  private static final int MAX_COMPUTING_CALLS = 8;

  private final Runnable requestSlice;

  /** Every open call, in the order made. */
  private final List<Call<?>> calls = new ArrayList<>();

  /** The admitted calls, in the order of their next turns. */
  private final List<Call<?>> turns = new ArrayList<>();

  private boolean mayAdmit;

  Scheduler(Runnable requestSlice) {
    this.requestSlice = requestSlice;
  }

  void add(Call<?> call) {
    calls.add(call);
    mayAdmit = true;
    requestSlice.run();
  }

  void remove(Call<?> call) {
    calls.remove(call);
    turns.remove(call);
    release(call);
  }

  /** Notes that a call no longer holds up any other. */
  void release(Call<?> call) {
    if (call.isAdmitted() && call.isWrite()) {
      calls.forEach(Call::forgetAccess);
    }
    if (!calls.isEmpty()) {
      mayAdmit = true;
      requestSlice.run();
    }
  }

  boolean isIdle() {
    return calls.isEmpty();
  }

  void failAll(WarpException failure) {
    while (!calls.isEmpty()) {
      calls.get(calls.size() - 1).fail(failure);
    }
  }

  /** Steps calls for about this long. Returns false if none could step any further. */
  boolean runSlice(double milliseconds) {
    Host host = Host.get();
    double deadline = host.now() + milliseconds;
    for (Call<?> call = nextTurn(); call != null; call = nextTurn()) {
      while (call.canStep()) {
        call.step();
        if (host.now() >= deadline) {
          return !calls.isEmpty();
        }
      }
    }
    return false;
  }

  private @Nullable Call<?> nextTurn() {
    if (mayAdmit) {
      admitWaitingCalls();
    }
    for (int index = 0; index < turns.size(); index++) {
      Call<?> call = turns.get(index);
      if (call.canStep()) {
        turns.add(turns.remove(index));
        return call;
      }
    }
    return null;
  }

  private void admitWaitingCalls() {
    int room = MAX_COMPUTING_CALLS;
    for (Call<?> call : turns) {
      room -= call.canStep() ? 1 : 0;
    }
    Access earlier = new Access();
    int index = 0;
    int admitted = 0;
    for (; index < calls.size() && admitted < room; index++) {
      Call<?> call = calls.get(index);
      if (!call.isAdmitted() && !call.access().conflictsWith(earlier)) {
        call.admit();
        // Most calls end within their first turn, so newcomers go before those that did not.
        turns.add(admitted++, call);
      }
      earlier.add(call.access());
    }
    mayAdmit = index < calls.size();
  }
}
