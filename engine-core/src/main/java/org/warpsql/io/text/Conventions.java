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
    @Nullable DatePattern timestampPattern,
    @Nullable List<String> nulls,
    Charset charset) {
  /** What the file's bytes mean. */
  public enum Charset {
    UTF_8,
    WINDOWS_1252,
    /** UTF-8 if it is valid, and otherwise Windows-1252. */
    UNKNOWN;

    /** Takes "utf-8", "windows-1252" or null. The bundle turns any other into UTF-8 beforehand. */
    public static Charset of(@Nullable String encoding) {
      if (encoding == null) {
        return UNKNOWN;
      }
      return encoding.equals("windows-1252") ? WINDOWS_1252 : UTF_8;
    }
  }
}
