package org.warpsql.statement;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlRunner;
import org.warpsql.testkit.Step;

/**
 * Runs a file of SQLite's sqllogictest suite beside DuckDB. The answers recorded in the file follow
 * SQLite's dialect, so only its statements are used.
 */
public final class Corpus {
  private static final int MOST_SHOWN = 20;
  private static final double LEAST_SHARE_RIGHT = 0.99;

  /** How the queries that DuckDB accepts came out. A statement that fails only here is refused. */
  public record Tally(String name, int right, List<String> refused, List<String> different) {
    /** Fails unless 99% are right and none is different. */
    public void check() {
      if (!different.isEmpty() || right < LEAST_SHARE_RIGHT * (right + refused.size())) {
        throw new AssertionError(this);
      }
    }

    @Override
    public String toString() {
      List<String> lines = new ArrayList<>();
      lines.add(
          "%s: %d right, %d refused, %d different"
              .formatted(name, right, refused.size(), different.size()));
      Stream.concat(different.stream(), refused.stream()).limit(MOST_SHOWN).forEach(lines::add);
      return String.join("\n", lines);
    }
  }

  private Corpus() {}

  /** Returns the {@code .test} files under a folder. */
  public static List<Path> filesIn(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(path -> path.toString().endsWith(".test")).sorted().toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Reads the statements and queries of a file, but not those meant for one other engine. */
  public static Script parse(String name, String text) {
    List<Step> steps = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int start = 0; start < lines.size(); ) {
      int end = start;
      while (end < lines.size() && !lines.get(end).isBlank()) {
        end++;
      }
      List<String> record = new ArrayList<>(lines.subList(start, end));
      record.removeIf(line -> line.startsWith("#") || line.startsWith("skipif "));
      String header = record.isEmpty() ? "" : record.get(0);
      if (header.startsWith("halt")) {
        break;
      }
      if (header.startsWith("statement ") || header.startsWith("query ")) {
        int answer = record.contains("----") ? record.indexOf("----") : record.size();
        String sql = String.join("\n", record.subList(1, answer)).replaceFirst(";\\s*$", "");
        Step step = Step.of(start + 1, sql);
        // The suite asks for a sort where a query's own order has ties.
        boolean ordered =
            step.ordered() && !header.contains("rowsort") && !header.contains("valuesort");
        steps.add(new Step(step.line(), sql, ordered, step.approximate(), false));
      }
      start = end + 1;
    }
    return new Script(name, steps);
  }

  /** Runs a script on a fresh database and on a fresh DuckDB. */
  public static Tally run(Script script, SqlRunner database) {
    int right = 0;
    List<String> refused = new ArrayList<>();
    List<String> different = new ArrayList<>();
    try (Oracle oracle = new Oracle()) {
      for (Step step : script.steps()) {
        Answer expected = oracle.run(step.sql());
        if (expected instanceof Answer.Failure) {
          continue;
        }
        Answer actual = database.run(step.sql());
        String difference = Comparer.difference(step, expected, actual);
        if (difference == null) {
          right += expected instanceof Answer.Rows ? 1 : 0;
        } else {
          String report = "line " + step.line() + ": " + step.sql() + "\n  " + difference;
          (actual instanceof Answer.Failure ? refused : different).add(report);
        }
      }
    }
    return new Tally(script.name(), right, refused, different);
  }

  /** Runs one file, and prints how it went. */
  public static Tally run(Path file, SqlRunner database) throws IOException {
    Tally tally = run(parse(file.getFileName().toString(), Files.readString(file)), database);
    System.out.println(tally);
    return tally;
  }

  /** Runs the files under a folder on the JVM, which is quicker to debug than a browser. */
  public static void main(String[] arguments) throws IOException {
    List<Tally> tallies = new ArrayList<>();
    for (Path file : filesIn(Path.of(arguments[0]))) {
      try (JvmDatabase database = new JvmDatabase()) {
        tallies.add(run(file, database));
      }
    }
    tallies.forEach(Tally::check);
  }
}
