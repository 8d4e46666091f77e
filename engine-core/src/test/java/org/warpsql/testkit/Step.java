package org.warpsql.testkit;

import java.util.regex.Pattern;

/**
 * One statement of a script, and how its answers are compared.
 *
 * @param line where it starts in its file, or its number among generated queries
 * @param ordered whether the order of the rows counts
 * @param approximate whether FLOAT and DOUBLE values may differ in their last digits
 * @param unsupported whether it must be refused with UNSUPPORTED, whatever DuckDB answers
 */
public record Step(
    int line, String sql, boolean ordered, boolean approximate, boolean unsupported) {
  private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");
  private static final Pattern ORDER_BY = Pattern.compile("(?i)\\bORDER\\s+BY\\b");

  /** The sums, statistics and transcendental functions, for which the contract has a tolerance. */
  private static final Pattern INEXACT =
      Pattern.compile(
          "(?i)\\*\\*|\\^|\\b(list_)?(f?sum|kahan_sum|[fw]?avg|weighted_avg|(geo)?mean|product|entropy"
              + "|(stddev|var|covar|regr|kurtosis)\\w*|corr|sem|skewness|exp|ln|log\\w*|pow(er)?"
              + "|cbrt|a?(sin|cos|tan)h?|atan2|cot|l?gamma)\\s*\\(");

  /** Returns a step whose comparison follows from the statement's text. */
  public static Step of(int line, String sql) {
    String bare = QUOTED.matcher(sql).replaceAll("''");
    boolean ordered = ORDER_BY.matcher(outsideParentheses(bare)).find();
    return new Step(line, sql, ordered, INEXACT.matcher(bare).find(), false);
  }

  /** Returns this step with the order of its rows checked. */
  public Step inOrder() {
    return new Step(line, sql, true, approximate, unsupported);
  }

  /** Returns this step with the tolerance of a floating-point sum. */
  public Step approximately() {
    return new Step(line, sql, ordered, true, unsupported);
  }

  /** Returns this step as one that must be refused. */
  public Step refused() {
    return new Step(line, sql, ordered, approximate, true);
  }

  private static String outsideParentheses(String sql) {
    StringBuilder outside = new StringBuilder();
    int depth = 0;
    for (int index = 0; index < sql.length(); index++) {
      char next = sql.charAt(index);
      depth += next == '(' ? 1 : 0;
      outside.append(depth == 0 ? next : ' ');
      depth -= next == ')' ? 1 : 0;
    }
    return outside.toString();
  }
}
