package org.warpsql.bundle;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSIndexer;
import org.teavm.jso.JSObject;

/** A JavaScript object being filled for a message. Its keys are ours, never a user's. */
public interface PlainObject extends JSObject {
  @JSBody(script = "return {};")
  static PlainObject create() {
    throw new UnsupportedOperationException("Only in JavaScript");
  }

  @JSIndexer
  void set(String key, String value);

  @JSIndexer
  void set(String key, double value);

  @JSIndexer
  void set(String key, @Nullable JSObject value);
}
