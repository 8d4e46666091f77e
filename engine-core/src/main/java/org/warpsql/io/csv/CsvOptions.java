package org.warpsql.io.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a CSV file. Whatever is null is found from the file.
 *
 * @param quote empty for a file without quoting
 * @param skip the lines before the header, or before the first row if there is no header
 * @param encoding "utf-8" or "windows-1252". The bundle turns any other into UTF-8 beforehand.
 * @param names names for the first columns, in place of those in the header
 * @param allText whether a column with no given type is VARCHAR
 */
public record CsvOptions(
    @Nullable String delimiter,
    @Nullable String quote,
    @Nullable Boolean header,
    @Nullable Integer skip,
    @Nullable String encoding,
    @Nullable String decimal,
    @Nullable String dateFormat,
    @Nullable List<String> nulls,
    @Nullable List<String> names,
    boolean allText) {
  public static final CsvOptions DETECT =
      new CsvOptions(null, null, null, null, null, null, null, null, null, false);
}
