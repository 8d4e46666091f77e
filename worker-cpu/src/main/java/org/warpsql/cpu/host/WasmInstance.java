package org.warpsql.cpu.host;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.common.WarpException;

/** A compiled module, bound to the database's memory. */
public abstract class WasmInstance implements JSObject {
  /** Compiles at once, which a worker may. Returns null if policy or lack of SIMD forbids it. */
  public static @Nullable WasmInstance tryCompile(byte[] module, WasmMemory memory) {
    return tryCompile(Int8Array.fromJavaArray(module), memory);
  }

  /** Compiles a module on a host that has already accepted one. */
  public static WasmInstance compile(byte[] module, WasmMemory memory) {
    WasmInstance instance = tryCompile(module, memory);
    if (instance == null) {
      throw WarpException.internal("The host refused a generated WebAssembly module");
    }
    return instance;
  }

  @JSBody(
      params = {"module", "memory"},
      script =
          "try { return new WebAssembly.Instance(new WebAssembly.Module(module),"
              + " {env: {memory: memory}, Math: Math}); } catch (refusal) { return null; }")
  private static native @Nullable WasmInstance tryCompile(Int8Array module, WasmMemory memory);

  @JSBody(params = "name", script = "return this.exports[name];")
  public native WasmFunction function(String name);
}
