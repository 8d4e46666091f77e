package org.warpsql.bench;

import java.util.Locale;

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
}
