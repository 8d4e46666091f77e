package org.warpsql.function.regex;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/** The one way from a pattern in RE2's syntax to a matcher that gives RE2's answers. */
public final class Regexes {
  private Regexes() {}

  /** Compiles a pattern, or fails with BAD_INPUT, LIMIT or UNSUPPORTED. */
  public static Pattern compile(String pattern, boolean ignoreCase, boolean dotMatchesNewline) {
    RegexLimits.check(pattern);
    try {
      String plain = RegexRewriter.rewrite(pattern, ignoreCase);
      return Pattern.compile(plain, dotMatchesNewline ? Pattern.DOTALL : 0);
    } catch (PatternSyntaxException failure) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "Bad regular expression, " + failure.getDescription() + ": " + pattern);
    }
  }
}
