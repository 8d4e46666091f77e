package org.warpsql.sql;

import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/** INSTALL and LOAD. What DuckDB has in these extensions is part of the engine. */
final class BuiltInExtensions {
  private static final String NAMES = "core_functions http httpfs https icu json parquet";

  private BuiltInExtensions() {}

  static Command load(String name, Position position) {
    if (!Keywords.isAmong(Name.fold(name), NAMES)) {
      throw WarpException.unsupported("The extension " + name).at(position);
    }
    return new Command.Upkeep(null);
  }
}
