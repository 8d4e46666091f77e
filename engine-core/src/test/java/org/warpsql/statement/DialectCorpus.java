package org.warpsql.statement;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.statement.DialectReport.Verdict;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlRunner;
import org.warpsql.testkit.Step;

/**
 * Runs DuckDB's own test files beside DuckDB, to measure how much of its dialect is here. Only the
 * statements of a file are used, and only the queries that DuckDB answers are counted.
 */
public final class DialectCorpus {
  /** What tunes or inspects DuckDB itself, or reaches outside the database. */
  private static final Pattern SKIPPED =
      Pattern.compile(
          "(?is)^(PRAGMA|EXPLAIN|CHECKPOINT|FORCE|ANALYZE|VACUUM|INSTALL|LOAD)\\b"
              + "|^(RE)?SET\\s+(threads|debug_\\w+|\\w+_threshold|prefer_\\w+|explain_\\w+)\\b"
              + "|\\b(stats|vector_type|pragma_storage_info|test_vector_types|test_all_types)\\s*\\("
              + "|\\w://|__TEST_DIR__|\\{\\w+_DIR}");

  /** What gives another value each time. */
  private static final Pattern VARYING =
      Pattern.compile(
          "(?i)\\b(random|now|today|uuid\\w*|gen_random_uuid|version)\\s*\\("
              + "|\\b(get_)?current_(date|time|local)|\\blocaltime");

  /** What may leave more behind than tables and views. */
  private static final Pattern LASTING =
      Pattern.compile(
          "(?im)(^|;)\\s*(SET|USE|BEGIN|START|PREPARE)\\b|\\bCREATE\\s[\\w ]*\\b(SCHEMA|MACRO|FUNCTION|SEQUENCE|TYPE)\\b");

  private final String name;
  private final DialectReport report;

  /** Why the two databases no longer hold the same, after which every query counts as refused. */
  private @Nullable String divergence;

  private DialectCorpus(String name, DialectReport report) {
    this.name = name;
    this.report = report;
  }

  /**
   * Runs each file under a folder whose path contains some text, on an empty database. Starting one
   * in a browser takes longer than most files do, so it is kept if dropping its tables empties it.
   */
  public static DialectReport run(Path folder, String wanted, Supplier<SqlRunner> databases)
      throws IOException {
    DialectReport report = new DialectReport();
    SqlRunner database = databases.get();
    try {
      for (Path file : Corpus.filesIn(folder)) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (name.contains(wanted)) {
          String text = Files.readString(file);
          run(Corpus.parse(name, text), database, report);
          if (LASTING.matcher(text).find() || !dropTables(database)) {
            database.close();
            database = databases.get();
          }
        }
      }
    } finally {
      database.close();
    }
    return report;
  }

  /** Returns whether every table and view has been dropped. */
  private static boolean dropTables(SqlRunner database) {
    String drops =
        """
        SELECT 'DROP ' || if(table_type = 'VIEW', 'VIEW ', 'TABLE ') || table_catalog
          || '."' || replace(table_name, '"', '""') || '"' FROM information_schema.tables""";
    return database.run(drops) instanceof Answer.Rows found
        && database.run(
                found.rows().stream().map(row -> row.get(0)).collect(Collectors.joining(";")))
            instanceof Answer.Rows;
  }

  /** Runs one file's records on an empty database and on a fresh DuckDB. */
  static void run(Script records, SqlRunner database, DialectReport report) {
    DialectCorpus file = new DialectCorpus(records.name(), report);
    try (Oracle oracle = new Oracle()) {
      oracle.run("SET enable_external_access = false");
      for (Step step : statementsOf(records)) {
        file.judge(step, oracle.run(step.sql()), database);
      }
    }
  }

  /** Runs a folder on the JVM, which is quicker to debug. A second argument narrows the files. */
  public static void main(String[] arguments) throws IOException {
    String wanted = arguments.length > 1 ? arguments[1] : "";
    System.out.println(run(Path.of(arguments[0]), wanted, JvmDatabase::new));
  }

  /** A record may hold several statements. */
  private static List<Step> statementsOf(Script records) {
    List<Step> steps = new ArrayList<>();
    for (Step record : records.steps()) {
      for (Step part : Script.parse(records.name(), record.sql() + "\n;").steps()) {
        if (!SKIPPED.matcher(part.sql()).find()) {
          boolean ordered = record.ordered() && part.ordered();
          steps.add(new Step(record.line(), part.sql(), ordered, part.approximate(), false));
        }
      }
    }
    return steps;
  }

  private void judge(Step step, Answer expected, SqlRunner database) {
    boolean counted = expected instanceof Answer.Rows && !VARYING.matcher(step.sql()).find();
    if (divergence != null) {
      if (counted) {
        report.count(name, Verdict.REFUSED, divergence);
      }
      return;
    }
    Answer actual = database.run(step.sql());
    if (actual instanceof Answer.Failure failure) {
      judgeFailure(step, expected, failure, counted);
    } else if (expected instanceof Answer.Failure) {
      // More lenient than DuckDB: harmless in a query, but a change leaves the tables unlike.
      divergence = Oracle.isQuery(step.sql()) ? null : "A statement that DuckDB rejects has run";
    } else if (counted) {
      String difference = Comparer.difference(step, expected, actual);
      report.count(name, difference == null ? Verdict.RIGHT : Verdict.WRONG, "");
      if (difference != null) {
        report.addFault(name, step, difference);
      }
    }
  }

  private void judgeFailure(Step step, Answer expected, Answer.Failure failure, boolean counted) {
    boolean internal = failure.code() == ErrorCode.INTERNAL;
    String reason = failure.code() + ": " + failure.message().lines().findFirst().orElse("");
    if (internal) {
      report.addFault(name, step, reason);
    } else if (failure.code() != ErrorCode.UNSUPPORTED && !(expected instanceof Answer.Failure)) {
      report.addMisnamedRefusal(name, step, reason);
    }
    if (counted) {
      report.count(name, internal ? Verdict.WRONG : Verdict.REFUSED, reason);
    }
    if (expected instanceof Answer.Done) {
      divergence = reason;
    }
  }
}
