package org.warpsql.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;
import org.warpsql.loading.RangeServer.Manner;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

/** A Parquet file on another origin is read right, however its server behaves. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HostsTest {
  private static final String QUERY = "SELECT min(n), max(n), sum(n) FROM '%s'";
  private static final List<String> FIRST_ANSWER = List.of("0", "81919", "3355402240");

  private final Site host = new Site(false);
  private final Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
  private final BundleRunner database = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED);
  private final Path first = write("first", "i");

  @AfterAll
  void close() {
    database.close();
    tab.close();
    host.close();
  }

  @ParameterizedTest
  @CsvSource({
    "IGNORES_RANGES, false",
    "STOPS_RANGES, false",
    "SHORTENS_RANGES, true",
    "SHORTENS_RANGES EXPOSES_NO_HEADERS, true",
    "SHORTENS_RANGES EXPOSES_NO_HEADERS REFUSES_HEAD, false",
    "EXPOSES_NO_HEADERS, true",
    "EXPOSES_NO_HEADERS STOPS_RANGES, false",
    "EXPOSES_NO_HEADERS REFUSES_HEAD, true",
    "EXPOSES_NO_HEADERS GIVES_GZIPPED_LENGTH_FOR_HEAD, true",
    "IS_BUSY_TWICE, true",
    "IS_BUSY_TWICE IGNORES_RANGES, false",
    "CUTS_OFF_ONE_BODY, true",
  })
  void worksWithLesserServers(String manners, boolean inParts) throws IOException {
    RangeServer server = serve(manners);
    assertThat(answer(server)).isEqualTo(FIRST_ANSWER);
    assertThat(server.bytesSent() < Files.size(first) / 2).isEqualTo(inParts);
  }

  @Test
  void waitsAsLongAsTheServerAsks() throws IOException {
    long start = System.nanoTime();
    assertThat(answer(serve("ASKS_FOR_A_SECOND"))).isEqualTo(FIRST_ANSWER);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofSeconds(1));
  }

  @Test
  void givesUpOnAServerThatStaysBusy() throws IOException {
    RangeServer server = serve("IS_ALWAYS_BUSY");
    assertFails(server, "503");
    assertThat(server.requests()).isEqualTo(4);
  }

  @Test
  void keepsSeveralRequestsInFlight() throws IOException {
    RangeServer server = serve("IS_SLOW");
    assertThat(answer(server)).isEqualTo(FIRST_ANSWER);
    assertThat(server.mostInFlight()).isBetween(4, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "EXPOSES_NO_HEADERS"})
  void aFileThatIsReplacedBetweenQueriesIsReadAnew(String manners) throws IOException {
    RangeServer server = serve(manners);
    assertThat(answer(server)).isEqualTo(FIRST_ANSWER);
    server.replace(write("second", "i + 1"), 0);
    assertThat(answer(server)).isEqualTo(List.of("1", "81920", "3355484160"));
  }

  /** The second values have the same statistics in each row group, so the footers are equal. */
  @ParameterizedTest
  @CsvSource({
    "'', i + 1",
    "EXPOSES_NO_HEADERS, i + 1",
    "EXPOSES_NO_HEADERS, 'xor(i, 1)'",
    "EXPOSES_NO_HEADERS, i % 5",
  })
  void aFileThatIsReplacedDuringAQueryIsAnError(String manners, String values) throws IOException {
    RangeServer server = serve(manners);
    server.replace(write("second", values), 10);
    assertFails(server, "changed");
  }

  private RangeServer serve(String manners) throws IOException {
    return new RangeServer(
        host,
        first,
        Arrays.stream(manners.split(" "))
            .filter(name -> !name.isEmpty())
            .map(Manner::valueOf)
            .toArray(Manner[]::new));
  }

  private List<@Nullable String> answer(RangeServer server) {
    Answer answer = database.run(QUERY.formatted(server.url()));
    assertThat(answer).isInstanceOf(Answer.Rows.class);
    return ((Answer.Rows) answer).rows().get(0);
  }

  private void assertFails(RangeServer server, String cause) {
    Answer answer = database.run(QUERY.formatted(server.url() + "?signature=secret"));
    assertThat(answer).isInstanceOf(Answer.Failure.class);
    Answer.Failure failure = (Answer.Failure) answer;
    assertThat(failure.code()).isEqualTo(ErrorCode.IO);
    assertThat(failure.message()).contains(cause, server.url()).doesNotContain("secret");
  }

  /** Writes 20 row groups, in which the column that is read is the smaller part. */
  private static Path write(String name, String values) {
    Path file = Project.dataFile("hosted-" + name + ".parquet");
    String rows = "SELECT (" + values + ")::INTEGER AS n, md5('' || i) FROM range(81920) t(i)";
    try (Oracle oracle = new Oracle()) {
      String options = "(ROW_GROUP_SIZE 4096, COMPRESSION uncompressed)";
      assertThat(oracle.run("COPY (" + rows + ") TO '" + file + "' " + options))
          .isEqualTo(new Answer.Done());
    }
    return file;
  }
}
