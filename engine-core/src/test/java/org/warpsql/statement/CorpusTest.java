package org.warpsql.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;

/** The runner reads the suite's format, and notices a wrong answer. */
class CorpusTest {
  private static final Script SCRIPT =
      Corpus.parse(
          "sample",
          """
          hash-threshold 8

          statement ok
          CREATE TABLE t AS
          FROM range(3)

          onlyif mysql # another dialect
          query I nosort
          SELECT 7 DIV 2

          skipif mysql
          query I rowsort label-1
          SELECT * FROM t
          ----
          3 values hashing to nothing

          query I nosort
          SELECT typeof()

          halt

          query I nosort
          SELECT 1
          """);

  @Test
  void countsTheQueriesThatDuckDbAccepts() {
    assertThat(SCRIPT.steps()).extracting(Step::line).containsExactly(3, 11, 17);
    try (JvmDatabase database = new JvmDatabase()) {
      assertThat(Corpus.run(SCRIPT, database))
          .isEqualTo(new Corpus.Tally("sample", 1, List.of(), List.of()));
    }
  }

  @Test
  void aDifferentAnswerFails() {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query("CREATE TABLE t AS FROM range(4)");
      Corpus.Tally tally = Corpus.run(SCRIPT, database);
      assertThat(tally.refused()).hasSize(1);
      assertThat(tally.different()).hasSize(1);
      assertThatThrownBy(tally::check).isInstanceOf(AssertionError.class);
    }
  }
}
