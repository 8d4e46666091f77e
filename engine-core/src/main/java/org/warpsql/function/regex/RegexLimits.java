package org.warpsql.function.regex;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.TextCursor;

/**
 * Refuses a pattern that RE2/J would expand without bound. Unlike RE2 it has no limit of its own on
 * counted repeats within each other, and it recurses over groups and over runs of optional parts.
 */
final class RegexLimits {
  private static final int MAX_LENGTH = 200_000;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_EXPANDED_SIZE = 100_000;
  private static final int MAX_BRANCHES = 2000;

  private RegexLimits() {}

  static void check(String pattern) {
    require(pattern.length() <= MAX_LENGTH);
    // The sizes so far of the open groups, and of the item that a repeat would apply to.
    double[] sizes = new double[MAX_DEPTH + 1];
    int depth = 0;
    double item = 0;
    double branches = 0;
    TextCursor cursor = new TextCursor(pattern);
    while (!cursor.atEnd()) {
      char next = cursor.next();
      if (next == '(') {
        require(depth < MAX_DEPTH);
        sizes[++depth] = 0;
      } else if (next == ')' && depth > 0) {
        item = sizes[depth--];
        sizes[depth] += item;
      } else if (next == '{' && cursor.atDigit()) {
        double least = cursor.digits(Integer.MAX_VALUE);
        double most = cursor.skip(',') ? Math.max(least, cursor.digits(Integer.MAX_VALUE)) : least;
        // RE2/J itself refuses a single count above 1,000.
        sizes[depth] += item * Math.min(most, 1000);
        branches += Math.min(most - least, 1000);
      } else {
        skipRestOfItem(next, cursor);
        branches += "?*+|".indexOf(next) >= 0 ? 1 : 0;
        item = 1;
        sizes[depth]++;
      }
      require(sizes[depth] <= MAX_EXPANDED_SIZE && branches <= MAX_BRANCHES);
    }
  }

  private static void skipRestOfItem(char first, TextCursor cursor) {
    if (first == '\\') {
      boolean braced = "xpP".indexOf(cursor.next()) >= 0 && cursor.skip('{');
      while (braced && !cursor.atEnd()) {
        braced = cursor.next() != '}';
      }
    } else if (first == '[') {
      cursor.skip('^');
      cursor.skip(']');
      while (!cursor.atEnd() && !cursor.skip(']')) {
        cursor.skip('\\');
        cursor.next();
      }
    }
  }

  static void require(boolean withinLimit) {
    if (!withinLimit) {
      throw new WarpException(
          ErrorCode.LIMIT, "The regular expression is too large or too deeply nested");
    }
  }
}
