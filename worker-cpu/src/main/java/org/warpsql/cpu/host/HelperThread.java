package org.warpsql.cpu.host;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSObject;

/** A thread that runs {@code serveHelper} of helper.ts. */
@JSClass(transparent = true)
public abstract class HelperThread implements JSObject {
  /** Returns whether memory can be sent to other threads: in Node, and on isolated pages. */
  @JSBody(script = "return globalThis.crossOriginIsolated !== false;")
  public static native boolean canShareMemory();

  /** Sends the one message that a helper needs. It throws where memory cannot be shared. */
  @JSBody(
      params = {"memory", "control", "thread", "dies"},
      script =
          "this.onerror = function () {};"
              + "this.postMessage({memory: memory, control: control >>> 0, thread: thread,"
              + " dies: dies});")
  public native void serve(WasmMemory memory, int control, int thread, boolean dies);

  public abstract void terminate();
}
