package org.warpsql.bundle.saved;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.bundle.Messages.Action;

/**
 * One snapshot on its way out of the engine or into it. The other side is saved/transfer.ts. A step
 * that fails never calls back: the script cancels the call, and keeps the reason.
 */
public interface Transfer extends JSObject {
  /** Takes the answer to a step. */
  @JSFunctor
  interface Callback extends JSObject {
    void accept(boolean answer);
  }

  @JSProperty
  boolean isRestore();

  void queued(Action cancel);

  /** Says that the call's turn has come, and calls back once the bytes can flow. */
  void start(double estimatedBytes, Callback done);

  void write(Int8Array bytes, int length, int tag, Callback done);

  Int32Array earlierGroups(String table);

  void noteGroups(String table, Int32Array ends);

  void holds(double count, Callback done);

  void read(Int8Array target, int count, Callback done);

  void askToCommit(Action proceed);

  void ended(@Nullable JSObject error);
}
