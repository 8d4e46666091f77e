package org.warpsql.bind;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files that one call of a reader names, equal to another call's by value.
 *
 * @param urls one or more URLs, or in Node also paths and globs
 * @param format "csv", "json", "parquet" or "arrow", or null to find it from the content
 * @param options the named arguments, with names in lower case. A value is its text as a {@code
 *     String} ("true", "3"), a {@code List<String>}, or a {@code Map<String, String>}.
 */
public record FileRead(List<String> urls, @Nullable String format, Map<String, Object> options) {
  /** The options that say how files combine, which are not for the reader of one file. */
  public static final String UNION_BY_NAME = "union_by_name";

  public static final String HIVE_PARTITIONING = "hive_partitioning";

  /** Returns a URL without its user, password, query and fragment, which may be secret. */
  public static String shown(String url) {
    String bare = before('?', url);
    int host = bare.indexOf("//") + 2;
    if (host < 2 || bare.indexOf('/') < host - 2) {
      return bare;
    }
    String authority = before('/', bare.substring(host));
    return bare.substring(0, host)
        + before('#', bare.substring(host + authority.lastIndexOf('@') + 1));
  }

  private static String before(char mark, String text) {
    return text.indexOf(mark) < 0 ? text : text.substring(0, text.indexOf(mark));
  }
}
