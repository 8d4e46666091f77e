package org.warpsql.harness;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;

/** The modules under {@code src/test/typescript}, as they run in one page. */
public interface TestModules {
  Gson GSON = new GsonBuilder().serializeNulls().create();

  /**
   * Calls and awaits an export of {@code MODULE.ts}, with arguments and result as JSON. The module
   * keeps its state between calls. What it throws fails the test.
   */
  JsonElement call(String module, String function, Object... arguments);

  /** Like {@link #call}, with the result read into a record, an array or a boxed value. */
  default <T> T call(Class<T> type, String module, String function, Object... arguments) {
    return GSON.fromJson(call(module, function, arguments), type);
  }
}
