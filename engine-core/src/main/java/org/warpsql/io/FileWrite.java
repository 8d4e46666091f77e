package org.warpsql.io;

import java.util.List;
import java.util.Map;

/**
 * The file that a COPY writes.
 *
 * @param format "csv", "json" or "parquet"
 * @param options the values of each other option as text, by its name in lower case
 */
public record FileWrite(String name, String format, Map<String, List<String>> options) {}
