package org.warpsql.io.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file spells its values, as far as its format or the caller says.
 *
 * @param decimal the decimal mark, or 0 to find it from the file
 * @param nulls the spellings of NULL, or null to take the usual ones in columns that are not text
 */
public record Conventions(
    char delimiter,
    char decimal,
    @Nullable DatePattern datePattern,
    @Nullable List<String> nulls,
    Charset charset) {
  public static final Conventions JSON = new Conventions(',', '.', null, List.of(), Charset.UTF_8);

  /** What the file's bytes mean. */
  public enum Charset {
    UTF_8,
    WINDOWS_1252,
    /** UTF-8 if it is valid, and otherwise Windows-1252. */
    UNKNOWN
  }
}
