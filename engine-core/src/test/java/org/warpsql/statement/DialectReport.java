package org.warpsql.statement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.warpsql.testkit.Step;

/** How the queries of a {@link DialectCorpus} came out. Its text is the report. */
public final class DialectReport {
  private static final int MOST_SHOWN = Integer.getInteger("warpsql.reported", 40);
  private static final int LONGEST_SQL = 300;
  private static final String ALL = "all";

  /** What became of a query that DuckDB answers. WRONG is another answer or an internal error. */
  enum Verdict {
    RIGHT,
    REFUSED,
    WRONG
  }

  private final Map<String, int[]> folders = new TreeMap<>();
  private final int[] totals = new int[Verdict.values().length];
  private final Map<String, Integer> reasons = new HashMap<>();
  private final List<String> faults = new ArrayList<>();
  private final List<String> misnamed = new ArrayList<>();

  void count(String file, Verdict verdict, String reason) {
    String folder = file.substring(0, Math.max(file.indexOf('/'), 0));
    folders.computeIfAbsent(folder, key -> new int[totals.length])[verdict.ordinal()]++;
    totals[verdict.ordinal()]++;
    if (verdict == Verdict.REFUSED) {
      reasons.merge(reason, 1, Integer::sum);
    }
  }

  void addFault(String file, Step step, String description) {
    faults.add(describe(file, step, description));
  }

  /** Notes a statement that DuckDB runs, and that fails here as if it were the user's mistake. */
  void addMisnamedRefusal(String file, Step step, String reason) {
    misnamed.add(describe(file, step, reason));
  }

  int total(Verdict verdict) {
    return totals[verdict.ordinal()];
  }

  /** Returns how many queries were counted. */
  public int queries() {
    return sum(totals);
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    lines.add("%-14s %7s %7s %7s %7s".formatted("Folder", "Right", "Refused", "Wrong", "Share"));
    folders.forEach((folder, counts) -> lines.add(row(folder, counts)));
    lines.add(row(ALL, totals));
    lines.add("\nThe commonest reasons for refusal:");
    reasons.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(MOST_SHOWN)
        .forEach(reason -> lines.add("%6d  %s".formatted(reason.getValue(), reason.getKey())));
    lines.add("\n" + faults.size() + " different answers and internal errors:");
    lines.addAll(faults);
    lines.add("\n" + misnamed.size() + " refusals with another code than UNSUPPORTED:");
    misnamed.stream().limit(MOST_SHOWN).forEach(lines::add);
    return String.join("\n", lines);
  }

  private static String row(String folder, int[] counts) {
    double share = 100.0 * counts[Verdict.RIGHT.ordinal()] / Math.max(1, sum(counts));
    return "%-14s %7d %7d %7d %6.1f%%".formatted(folder, counts[0], counts[1], counts[2], share);
  }

  private static int sum(int[] counts) {
    return counts[0] + counts[1] + counts[2];
  }

  private static String describe(String file, Step step, String description) {
    String sql = step.sql().replaceAll("\\s+", " ");
    String shown = sql.length() > LONGEST_SQL ? sql.substring(0, LONGEST_SQL) + "..." : sql;
    return file + ":" + step.line() + ": " + shown + "\n  " + description;
  }
}
