package org.warpsql.io.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a CSV file. Whatever is null is found from the file.
 *
 * @param quote empty for a file without quoting
 * @param skip the lines before the header, or before the first row if there is no header
 * @param encoding "utf-8" or "windows-1252". The bundle turns any other into UTF-8 beforehand.
 * @param timestampFormat for timestamps, where it differs from the format of dates
 * @param names names for the first columns, in place of those in the header
 * @param allText whether a column with no given type is VARCHAR
 * @param allRows whether to load units, totals, comments and footers as rows
 */
public record CsvOptions(
    @Nullable String delimiter,
    @Nullable String quote,
    @Nullable Boolean header,
    @Nullable Integer skip,
    @Nullable String encoding,
    @Nullable String decimal,
    @Nullable String dateFormat,
    @Nullable String timestampFormat,
    @Nullable List<String> nulls,
    @Nullable List<String> names,
    boolean allText,
    boolean allRows) {
  public static final CsvOptions DETECT =
      new CsvOptions(null, null, null, null, null, null, null, null, null, null, false, false);
}
