package org.warpsql.io;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * What the caller asks of any reader.
 *
 * @param columns the only columns to load, in this order, or null for all
 * @param types types by column name, in place of those of the source
 */
public record LoadOptions(
    @Nullable List<String> columns, Map<String, SqlType> types, boolean nestedAsJson) {
  public static final LoadOptions DEFAULT = new LoadOptions(null, Map.of(), false);
}
