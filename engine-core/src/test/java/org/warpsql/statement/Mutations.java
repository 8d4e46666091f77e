package org.warpsql.statement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Step;

/** Damages the statements of the SQL files a little, so that many still get past the parser. */
public final class Mutations {
  /** The tables that those statements read. */
  public static final List<String> SETUP =
      SqlFiles.named("dialect/select.sql").steps().subList(0, 4).stream().map(Step::sql).toList();

  private static final Pattern TOKEN =
      Pattern.compile("'[^']*'|\"[^\"]*\"|\\d+\\.\\d+|\\w+|[<>=!|:/*]{2}|\\S");
  private static final List<String> ODDITIES =
      List.of(
          "'",
          "\"",
          "$",
          "$$",
          "$0",
          "?",
          "/*",
          "--",
          "\0",
          "\ud800",
          "😀",
          "1e999",
          "''",
          "NULL",
          "99999999999999999999999999999999999999999",
          "-2147483648",
          "DEFAULT",
          "*",
          "()",
          ";");

  /** Statements whose damaged forms could run for ever. */
  private static final Pattern ENDLESS = Pattern.compile("(?i)range\\s*\\(|generate_series");

  private final List<List<String>> statements = new ArrayList<>();
  private final Random random;

  public Mutations(long seed) {
    random = new Random(seed);
    for (Script script : SqlFiles.all()) {
      for (Step step : script.steps()) {
        if (script.name().startsWith("dialect/")
            && !SETUP.contains(step.sql())
            && !ENDLESS.matcher(step.sql()).find()) {
          statements.add(TOKEN.matcher(step.sql()).results().map(MatchResult::group).toList());
        }
      }
    }
  }

  public String next() {
    List<String> tokens = new ArrayList<>(pick(statements));
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      List<String> other = pick(statements);
      switch (random.nextInt(8)) {
        case 0 -> tokens.set(at, "");
        case 1 -> tokens.add(at, pick(other));
        case 2 -> tokens.set(at, pick(ODDITIES));
        case 3 -> Collections.swap(tokens, at, random.nextInt(tokens.size()));
        case 4 -> replaceValue(tokens, "(" + String.join(" ", other) + ")");
        case 5 -> replaceValue(tokens, pick(ODDITIES));
        case 6 -> replaceValue(tokens, pick(List.of("a", "b", "s", "t.a", "u.c", "t", "u", "1")));
        default -> replaceValue(tokens, group(other));
      }
    }
    return String.join(" ", tokens);
  }

  /** Replaces a short name or a number, which most often keeps the syntax whole. */
  private void replaceValue(List<String> tokens, String replacement) {
    for (int attempt = 0; attempt < tokens.size(); attempt++) {
      int at = random.nextInt(tokens.size());
      if (tokens.get(at).matches("[a-z]|\\d+") && (at == 0 || !tokens.get(at - 1).equals("."))) {
        tokens.set(at, replacement);
        return;
      }
    }
  }

  /** Returns some call or parenthesis of a statement. */
  private String group(List<String> tokens) {
    int from = random.nextInt(tokens.size());
    int open = from + tokens.subList(from, tokens.size()).indexOf("(");
    int depth = 0;
    for (int end = open; open >= from && end < tokens.size(); end++) {
      depth += tokens.get(end).equals("(") ? 1 : tokens.get(end).equals(")") ? -1 : 0;
      if (depth == 0) {
        int start = open > 0 && tokens.get(open - 1).matches("[a-z_]+") ? open - 1 : open;
        return String.join(" ", tokens.subList(start, end + 1));
      }
    }
    return "NULL";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
