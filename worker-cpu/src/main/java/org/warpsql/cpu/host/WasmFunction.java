package org.warpsql.cpu.host;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** An exported function of i32 parameters. */
public abstract class WasmFunction implements JSObject {
  @JSBody(
      params = {"first", "second", "third"},
      script = "this(first, second, third);")
  public native void call(int first, int second, int third);

  @JSBody(
      params = {"first", "second", "third", "fourth"},
      script = "this(first, second, third, fourth);")
  public native void call(int first, int second, int third, int fourth);

  @JSBody(
      params = {"first", "second", "third", "fourth", "fifth", "sixth"},
      script = "this(first, second, third, fourth, fifth, sixth);")
  public native void call(int first, int second, int third, int fourth, int fifth, int sixth);
}
