package org.warpsql.cpu.host;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A thread that runs {@code serveHelper} of helper.ts. */
public abstract class HelperThread implements JSObject {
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
