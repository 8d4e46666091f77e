package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;

/** Splits text without the JDK's regular expressions, which would bloat the bundle. */
public final class Words {
  private Words() {}

  /** Splits at spaces. */
  public static List<String> of(String text) {
    return split(text, " ");
  }

  /** Splits at a separator that is not empty, keeping empty parts. */
  public static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      parts.add(text.substring(start, end));
      start = end + separator.length();
    }
    parts.add(text.substring(start));
    return parts;
  }
}
