package org.warpsql.cpu.host;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** A shared {@code WebAssembly.Memory}. Views on a shared memory stay valid when it grows. */
public abstract class WasmMemory implements JSObject {
  /** Returns null if the host refuses the reservation or has no shared memories. */
  @JSBody(
      params = "maximumPages",
      script =
          "try { return new WebAssembly.Memory({initial: 1, maximum: maximumPages, shared: true}); }"
              + " catch (refusal) { return null; }")
  public static native @Nullable WasmMemory tryCreate(int maximumPages);

  /** Returns false if the host has no more to give. */
  @JSBody(
      params = "pages",
      script = "try { this.grow(pages); return true; } catch (refusal) { return false; }")
  public native boolean tryGrow(int pages);

  @JSProperty
  public abstract ArrayBuffer getBuffer();
}
