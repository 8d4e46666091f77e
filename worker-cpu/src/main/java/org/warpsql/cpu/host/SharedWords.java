package org.warpsql.cpu.host;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int32Array;

/** Words of the shared memory that threads signal through. Every access is atomic. */
@JSClass(transparent = true)
public abstract class SharedWords implements JSObject {
  /** Takes a view on the shared memory. */
  public static SharedWords of(int[] view) {
    return (SharedWords) (JSObject) Int32Array.fromJavaArray(view);
  }

  @JSBody(params = "index", script = "return Atomics.load(this, index);")
  public native int load(int index);

  @JSBody(
      params = {"index", "value"},
      script = "Atomics.store(this, index, value);")
  public native void store(int index, int value);

  /** Adds to a word. */
  @JSBody(
      params = {"index", "amount"},
      script = "Atomics.add(this, index, amount);")
  public native void add(int index, int amount);

  /** Replaces a word if it still has the expected value, and says whether it had. */
  @JSBody(
      params = {"index", "expected", "value"},
      script = "return Atomics.compareExchange(this, index, expected, value) === expected;")
  public native boolean replace(int index, int expected, int value);

  /** Sleeps while a word has a value, but no longer than given. Returns false on time-out. */
  @JSBody(
      params = {"index", "value", "milliseconds"},
      script = "return Atomics.wait(this, index, value, milliseconds) !== 'timed-out';")
  public native boolean sleepWhile(int index, int value, int milliseconds);

  @JSBody(params = "index", script = "Atomics.notify(this, index);")
  public native void wakeAll(int index);
}
