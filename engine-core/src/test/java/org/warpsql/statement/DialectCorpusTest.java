package org.warpsql.statement;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.statement.DialectReport.Verdict;

/** The runner tells right answers from refusals and from wrong ones. */
class DialectCorpusTest {
  private static DialectReport run(String setUp, String file) {
    DialectReport report = new DialectReport();
    try (JvmDatabase database = new JvmDatabase()) {
      database.query(setUp);
      DialectCorpus.run(Corpus.parse("folder/sample.test", file), database, report);
    }
    return report;
  }

  @Test
  void everyQueryAfterARefusedStatementIsRefused() {
    DialectReport report =
        run(
            "",
            """
            statement ok
            PRAGMA enable_verification; CREATE TABLE t AS FROM range(3);

            query I
            SELECT * FROM t

            statement error
            SELECT nothing FROM t
            ----

            statement ok
            ATTACH ':memory:' AS other

            query I
            SELECT 1
            """);
    assertThat(report.total(Verdict.RIGHT)).isEqualTo(1);
    assertThat(report.total(Verdict.REFUSED)).isEqualTo(1);
    assertThat(report.toString()).contains("50.0%", "1  UNSUPPORTED: The statement ATTACH");
  }

  @Test
  void aDifferentAnswerIsListed() {
    DialectReport report =
        run(
            "CREATE TABLE t AS FROM range(4)",
            """
            statement ok
            CREATE TABLE IF NOT EXISTS t AS FROM range(3)

            query I
            SELECT count(*) FROM t
            """);
    assertThat(report.total(Verdict.WRONG)).isEqualTo(1);
    assertThat(report.toString()).contains("folder/sample.test:4: SELECT count(*) FROM t");
  }
}
