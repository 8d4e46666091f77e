package org.warpsql.testkit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Statements that run in order on a fresh database.
 *
 * <p>In a file, each statement ends with a semicolon. Two comments, each on a line of its own, say
 * something about the next statement: {@code -- ordered} checks the order of its rows although it
 * has no ORDER BY, and {@code -- unsupported} expects it to be refused with UNSUPPORTED.
 */
public record Script(String name, List<Step> steps) {
  private static final Pattern TOKEN =
      Pattern.compile("(?s)--[^\\n]*|/\\*.*?\\*/|'[^']*'|\"[^\"]*\"|\\w+|\\S");

  public static Script parse(String name, String text) {
    List<Step> steps = new ArrayList<>();
    Set<String> comments = new HashSet<>();
    int start = -1;
    Matcher token = TOKEN.matcher(text);
    while (token.find()) {
      if (start < 0 && token.group().startsWith("--")) {
        comments.add(token.group().strip());
      } else if (start < 0) {
        start = token.group().equals(";") ? -1 : token.start();
      } else if (token.group().equals(";")) {
        int line = (int) text.substring(0, start + 1).lines().count();
        Step step = Step.of(line, text.substring(start, token.start()));
        step = comments.contains("-- ordered") ? step.inOrder() : step;
        steps.add(comments.contains("-- unsupported") ? step.refused() : step);
        comments.clear();
        start = -1;
      }
    }
    if (start >= 0 || steps.isEmpty()) {
      throw new IllegalArgumentException(name + " must end with a statement and a semicolon");
    }
    return new Script(name, steps);
  }

  /** Returns the script with one more statement, after the first that starts with some text. */
  public Script inserting(String newName, String after, String sql) {
    List<Step> longer = new ArrayList<>(steps);
    Step anchor =
        steps.stream().filter(step -> step.sql().startsWith(after)).findFirst().orElseThrow();
    longer.add(steps.indexOf(anchor) + 1, Step.of(anchor.line(), sql));
    return new Script(newName, longer);
  }

  @Override
  public String toString() {
    return name;
  }
}
