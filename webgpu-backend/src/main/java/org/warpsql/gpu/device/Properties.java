package org.warpsql.gpu.device;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** Reads properties that may be missing, of JavaScript objects that may be missing too. */
final class Properties {
  private Properties() {}

  @JSBody(
      params = {"object", "name"},
      script = "return (object && object[name]) || null;")
  static native @Nullable JSObject member(@Nullable JSObject object, String name);

  @JSBody(
      params = {"object", "name"},
      script = "return String((object && object[name]) || '');")
  static native String text(@Nullable JSObject object, String name);

  @JSBody(
      params = {"object", "name", "otherwise"},
      script = "return object && typeof object[name] === 'number' ? object[name] : otherwise;")
  static native double number(@Nullable JSObject object, String name, double otherwise);
}
