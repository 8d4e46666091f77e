package org.warpsql.bind;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file that a statement reads, equal to another by value.
 *
 * @param format "csv", "json", "parquet" or "arrow", or null to find it from the content
 * @param options the named arguments, with names in lower case. A value is its text as a {@code
 *     String} ("true", "3"), a {@code List<String>}, or a {@code Map<String, String>}.
 */
public record FileRead(String url, @Nullable String format, Map<String, Object> options) {}
