package org.warpsql.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.Project;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.Grammar;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;

/** Attached tables give DuckDB's answers, on an old server with two shards and on a current one. */
@Tag("long")
class SameAnswersTest {
  private static final int SEED = Integer.getInteger("warpsql.seed", 1);
  private static final int QUERIES = Integer.getInteger("warpsql.queries", 300);
  private static final int MAX_FAULTS = 20;

  @Test
  void twoShards() throws IOException, InterruptedException {
    try (Warehouse warehouse = new TwoShards()) {
      check(warehouse, false);
    }
  }

  @Test
  void currentEngine() throws IOException {
    try (Warehouse warehouse = new CurrentEngine()) {
      check(warehouse, true);
    }
  }

  private static void check(Warehouse warehouse, boolean current) {
    Random random = new Random(SEED);
    List<String> setUp = SampleTables.create(warehouse, current, random);
    try (Oracle oracle = new Oracle();
        AttachedDatabase database = new AttachedDatabase(warehouse)) {
      setUp.forEach(sql -> assertThat(oracle.run(sql)).isInstanceOf(Answer.Done.class));
      // DuckDB's rewriter makes some comparisons with date_trunc false where they are NULL.
      oracle.run("SET disabled_optimizers = 'expression_rewriter'");
      Comparison comparison = new Comparison(oracle, database, new ArrayList<>());
      comparison.check(Step.of(0, "CREATE TABLE near AS FROM w.dim"));
      steps("sent.sql").forEach(comparison::checkSentWhole);
      steps("kept.sql").forEach(comparison::check);
      String rules =
          resource("queries.grammar")
              .replace("$moment", current ? "day|ms|us" : "ts")
              .replace("$truth", current ? "flag" : "(i > 0)");
      Grammar grammar = new Grammar(rules, random);
      for (int number = 0; number < QUERIES && comparison.faults().size() < MAX_FAULTS; number++) {
        comparison.check(Step.of(number, grammar.expand("query")));
      }
      assertThat(String.join("\n", comparison.faults())).isEmpty();
    }
  }

  private record Comparison(Oracle oracle, AttachedDatabase database, List<String> faults) {
    /** A server that rejects the SQL still leads to the right answer, so that is checked apart. */
    Answer check(Step step) {
      Answer answer = database.run(step.sql());
      String difference = Comparer.difference(step, oracle.run(step.sql()), answer);
      List<OperatorProfile> fetches =
          answer instanceof Answer.Rows ? database.fetches() : List.of();
      if (difference != null) {
        faults.add(step.sql() + "\n  " + difference);
        fetches.forEach(fetch -> faults.add("  sent " + fetch.sql()));
      }
      fetches.stream()
          .filter(fetch -> fetch.reason().contains("rejected"))
          .forEach(
              fetch ->
                  faults.add(step.sql() + "\n  " + fetch.reason() + "\n  sent " + fetch.sql()));
      return answer;
    }

    void checkSentWhole(Step step) {
      if (check(step) instanceof Answer.Rows result) {
        List<Integer> fetched =
            database.fetches().stream().map(fetch -> (int) fetch.rowsOut()).toList();
        if (!fetched.equals(List.of(result.rows().size()))) {
          faults.add(step.sql() + "\n  fetched " + fetched + " rows for " + result.rows().size());
        }
      }
    }
  }

  private static List<Step> steps(String file) {
    return Script.parse(file, resource(file)).steps();
  }

  private static String resource(String file) {
    return Project.read("e2e-tests/src/test/resources/remote/" + file);
  }
}
