package org.warpsql.testkit;

import java.util.ArrayList;
import java.util.List;

/** A script with DuckDB's answers, against which any number of set-ups can be checked. */
public record Transcript(Script script, List<Answer> answers) {
  private static final int MAX_REPORTED = Integer.getInteger("warpsql.reported", 20);

  /** Runs the script in a fresh DuckDB. */
  public static Transcript of(Script script) {
    try (Oracle oracle = new Oracle()) {
      return new Transcript(
          script, script.steps().stream().map(step -> oracle.run(step.sql())).toList());
    }
  }

  /** Runs the script on a fresh database, and describes each answer that is not DuckDB's. */
  public List<String> differences(SqlRunner runner) {
    List<String> differences = new ArrayList<>();
    List<Answer> given = runner.runAll(script.steps().stream().map(Step::sql).toList());
    for (int index = 0; index < answers.size(); index++) {
      Step step = script.steps().get(index);
      String difference = Comparer.difference(step, answers.get(index), given.get(index));
      if (difference != null) {
        differences.add(
            script.name() + ":" + step.line() + ": " + step.sql() + "\n  " + difference);
      }
    }
    return differences;
  }

  /** Runs the script on a fresh database, and fails if any answer is not DuckDB's. */
  public void check(SqlRunner runner) {
    List<String> differences = differences(runner);
    if (!differences.isEmpty()) {
      List<String> shown = differences.subList(0, Math.min(differences.size(), MAX_REPORTED));
      throw new AssertionError(
          differences.size() + " answers differ from DuckDB's:\n" + String.join("\n", shown));
    }
  }
}
