package org.warpsql.bench;

import com.microsoft.playwright.PlaywrightException;
import java.util.Locale;
import java.util.function.Supplier;

/** The engines that are timed. Their page sides are in {@code bench/engines.ts}. */
public enum Contender {
  WARPSQL("WarpSQL", true),
  WARPSQL_PLAIN("WarpSQL, not isolated", false),
  DUCKDB_COI("DuckDB-Wasm coi", true),
  DUCKDB_EH("DuckDB-Wasm eh", false),
  DUCKDB_ENUM("DuckDB-Wasm coi, ENUM", true),
  NATIVE("Native DuckDB", false),
  ARQUERO("Arquero", true),
  JAVASCRIPT("Plain JavaScript", true),
  WARPSQL_GPU("WarpSQL, GPU", true);

  private final String title;
  private final boolean isolated;

  Contender(String title, boolean isolated) {
    this.title = title;
    this.isolated = isolated;
  }

  /** Returns the name that {@code --engines} takes. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String title() {
    return title;
  }

  /** Returns whether its page is cross-origin isolated. */
  public boolean isolated() {
    return isolated;
  }

  public boolean isDuckDbWasm() {
    return name().startsWith("DUCKDB");
  }

  /** DuckDB-Wasm's threaded build now and then crashes as it loads, so it gets further tries. */
  <T> T withRetries(Supplier<T> loading) {
    for (int triesLeft = isDuckDbWasm() ? 4 : 0; triesLeft > 0; triesLeft--) {
      try {
        return loading.get();
      } catch (PlaywrightException crash) {
        System.err.println(title() + " crashed, and is tried again");
      }
    }
    return loading.get();
  }
}
