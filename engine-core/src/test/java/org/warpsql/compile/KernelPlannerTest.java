package org.warpsql.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.ReferenceBackend;
import org.warpsql.compile.ir.Sink;
import org.warpsql.compile.ir.Word;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.runtime.OperatorProfile;

/** Checks the form that queries are compiled to. The SQL files check their answers. */
class KernelPlannerTest {
  private final List<KernelJob> jobs = new ArrayList<>();
  private final JvmDatabase database =
      new JvmDatabase(
          (job, context, profile) -> {
            jobs.add(job);
            return new ReferenceBackend().start(job, context, profile);
          });

  @BeforeEach
  void createTable() {
    database.query(
        """
        CREATE TABLE t AS SELECT i::INTEGER AS id, 'k' || i % 100 AS s, 'k' || i % 150 AS u,
          (i % 90)::INTEGER AS n, i / 7.0 AS d, i * 4000000000000000 + i % 2 AS big
        FROM range(2000) AS r(i)
        """);
    jobs.clear();
  }

  @AfterEach
  void checkForLeaks() {
    database.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "s = 'k7'                     | Equal",
        "s LIKE 'k7'                  | Equal",
        "s <> 'k7'                    | Not",
        "s < 'k5'                     | Within",
        "s BETWEEN 'k2' AND 'k55'     | Within",
        "s LIKE 'k1%'                 | Within",
        "n > 6.5                      | Within",
        "s IN ('k1', 'k5', 'absent')  | OneOf",
        "s LIKE '%7'                  | InBitset",
        "s ILIKE 'K_1'                | InBitset",
        "length(s) = 2                | InBitset",
      })
  void compilesPredicatesOnCodes(String predicate, String form) {
    assertThat(filterOf(predicate).getClass().getSimpleName()).isEqualTo(form);
  }

  @Test
  void turnsAnInListIntoABitsetAtSixteenValues() {
    assertThat(filterOf(inList(15))).isInstanceOf(Condition.OneOf.class);
    assertThat(filterOf(inList(16))).isInstanceOf(Condition.InBitset.class);
  }

  @Test
  void translatesBetweenTwoDictionaries() {
    Condition.Equal equal = (Condition.Equal) filterOf("s = u");
    assertThat(equal.left()).isInstanceOf(Word.Lookup.class);
  }

  @Test
  void dispatchesNothingWhenAnAbsentLiteralEmptiesTheFilter() {
    assertThat(database.query("SELECT count(*) FROM t WHERE s = 'absent' AND n > 3").rows())
        .containsExactly(List.of("0"));
    assertThat(jobs).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SELECT id FROM t WHERE s = $ OR n > 5                       | 'k1'   | 'absent'",
        "SELECT id FROM t WHERE n > $                                | 5      | -1000",
        "SELECT id FROM t WHERE d < $ OR big = 1                     | 1.5    | -1.5",
        "SELECT id FROM t WHERE s LIKE $                             | '%1%'  | '%22%'",
        "SELECT id FROM t WHERE s IN ('k1', $)                       | 'k2'   | 'absent'",
        "SELECT floor(n / $) AS bin, count(*) FROM t GROUP BY bin    | 10     | 3",
        "SELECT s, sum(n * $ + id) FROM t GROUP BY s                 | 2      | 7",
        "SELECT id FROM t ORDER BY n DESC, s LIMIT $                 | 5      | 50",
      })
  void keepsTheKernelWhenALiteralChanges(String template, String first, String second) {
    assertThat(jobOf(template.replace("$", first)).kernel())
        .isEqualTo(jobOf(template.replace("$", second)).kernel());
  }

  @Test
  void skipsSegmentsByTheirStatisticsAndTrustsThemWhereTheyImplyTheFilter() {
    database.query("CREATE TABLE long AS SELECT i FROM range(4 * 65536) AS r(i)");
    assertThat(jobOf("SELECT count(*) FROM long WHERE i BETWEEN 65536 AND 140000").segments())
        .containsExactly(
            new KernelJob.Segment(1, 65536, true), new KernelJob.Segment(2, 65536, false));
  }

  @Test
  void reusesALookupTableUntilItsDictionaryChanges() {
    String query = "SELECT count(*) FROM t WHERE upper(s) LIKE '%K9%'";
    Object table = jobOf(query).tables().get(0);
    database.query("INSERT INTO t (id, s) VALUES (1, 'k9')");
    assertThat(jobOf(query).tables().get(0)).isSameAs(table);
    database.query("INSERT INTO t (id, s) VALUES (1, 'a new k9')");
    assertThat(jobOf(query).tables().get(0)).isNotSameAs(table);
    assertThat(database.query(query).rows()).containsExactly(List.of("222"));
  }

  @Test
  void keepsTheTableOfAComputedOperandWhenItsLiteralChanges() {
    database.query(
        "CREATE TABLE m AS SELECT TIMESTAMP '2020-01-01' + to_minutes(i % 5000) AS ts FROM range(20000) r(i)");
    assertThat(jobOf("SELECT count(*) FROM m WHERE hour(ts) > 3").tables().get(0))
        .isSameAs(jobOf("SELECT count(*) FROM m WHERE hour(ts) > 9").tables().get(0));
  }

  @Test
  void freesLookupTablesWithTheirColumn() {
    database.query("SELECT lower(s), floor(d / 10), count(*) FROM t GROUP BY ALL; DROP TABLE t");
    assertThat(database.engine().allocator().usedBytes()).isZero();
  }

  @Test
  void binsAWideColumnByEdges() {
    Sink sink = jobOf("SELECT floor(d / 10), count(*) FROM t GROUP BY ALL").kernel().sink();
    Word.Lookup key = (Word.Lookup) ((Sink.Aggregate) sink).keys().get(0).word();
    assertThat(key.index()).isInstanceOf(Word.Bin.class);
  }

  @Test
  void evaluatesOnlySurvivorsWhenFewMeetALargeDictionary() {
    database.query("CREATE TABLE mail AS SELECT i, 'user' || i AS address FROM range(30000) r(i)");
    assertThat(jobOf("SELECT i FROM mail WHERE i < 9 AND upper(address) LIKE '%R7'").tables())
        .isEmpty();
    assertThat(database.lastProfile().operators())
        .extracting(OperatorProfile::rowsOut)
        .containsExactly(9.0);
  }

  @Test
  void makesNoLargeTableThatFewRowsWouldReach() {
    database.query("CREATE TABLE wide AS SELECT i, i * 7919 % 40000 AS x FROM range(100000) r(i)");
    assertThat(jobOf("SELECT i FROM wide WHERE i < 9 AND gcd(x, 12) = 4").tables()).isEmpty();
    assertThat(reasons()).contains("a lookup table would not pay");
  }

  @Test
  void leavesNoTraceOfADeclinedTerm() {
    assertThat(jobOf("SELECT id FROM t WHERE s = 'k7' AND d / n > 1").kernel())
        .isEqualTo(jobOf("SELECT id FROM t WHERE s = 'k7'").kernel());
  }

  @Test
  void declinesAKernelWithTooManyParametersAndStillAnswers() {
    String choices =
        IntStream.range(0, 300)
            .mapToObj(row -> "(id = " + row + " AND n = " + row + ")")
            .collect(Collectors.joining(" OR "));
    assertThat(database.query("SELECT count(*) FROM t WHERE " + choices).rows())
        .containsExactly(List.of("90"));
    assertThat(reasons()).contains("more than 512 parameters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT count(*) FROM t WHERE id < 2 AND big * n > 0         | room for an overflow",
        "SELECT sum(d / n) FROM t                                    | a divisor may be zero",
        "SELECT sum(DISTINCT n) FROM t                               | has no kernel",
        "SELECT sum(CAST(s AS INTEGER)) FROM t WHERE id < 0          | fails for some values",
        "SELECT count(*) FROM t WHERE gcd(id, n) = 2                 | over several columns",
        "SELECT count(DISTINCT d) FROM t                             | would be too large",
        "SELECT sum((id - n) % 7) FROM t                             | negative or wider",
      })
  void saysWhyItDeclined(String sql, String reason) {
    database.query(sql);
    assertThat(reasons()).contains(reason);
  }

  @Test
  void guardsArithmeticThatMayOverflowAndFallsBackOnlyNearTheLimit() {
    database.query("SELECT sum(big * 2) FROM t WHERE id < 1000");
    assertThat(database.lastProfile().operators()).hasSize(1);
    database.query("SELECT sum(big + 1231372036854775807) FROM t WHERE id < 1999");
    assertThat(reasons()).contains("at or near an overflow");
  }

  @Test
  void ordersGroupsBySumsInTheKernel() {
    KernelJob job = jobOf("SELECT s, avg(n) a, min(d) m FROM t GROUP BY s ORDER BY a, m LIMIT 3");
    assertThat(job.limit()).isEqualTo(3);
    assertThat(((Sink.Aggregate) job.kernel().sink()).derived()).isNotEmpty();
  }

  private String reasons() {
    return database.lastProfile().operators().stream()
        .map(OperatorProfile::reason)
        .collect(Collectors.joining("\n"));
  }

  private static String inList(int size) {
    return IntStream.range(0, size)
        .mapToObj(index -> "'k" + index + "'")
        .collect(Collectors.joining(", ", "s IN (", ")"));
  }

  private Condition filterOf(String predicate) {
    return jobOf("SELECT id FROM t WHERE " + predicate).kernel().filter();
  }

  private KernelJob jobOf(String sql) {
    jobs.clear();
    database.query(sql);
    assertThat(jobs).hasSize(1);
    return jobs.get(0);
  }
}
