package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.bench.Reference;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** Mosaic gets the same data through our connector as from DuckDB-Wasm, at every interaction. */
class MosaicTest {
  private static final String MODULE = "mosaic";

  private static String dataUrl;

  private record Log(List<String> queries, List<String> problems) {}

  @BeforeAll
  static void writeSample() throws SQLException {
    try (Reference duckDb = new Reference()) {
      duckDb.require("flights");
      duckDb.execute(
          "CREATE TABLE some_flights AS SELECT rowid AS id, * FROM flights WHERE rowid % 40 = 0");
      dataUrl = duckDb.fileUrl("some_flights", "csv");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyViewAndInputGetsDuckDbsData(boolean preaggregate) {
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED)) {
      Page page = tab.page();
      page.setViewportSize(900, 1400);
      List<String> queries = new ArrayList<>();
      tab.call(MODULE, "open", dataUrl, preaggregate);
      queries.addAll(check(tab, "count(*)"));
      for (int histogram = 0; histogram < 3; histogram++) {
        BoundingBox box = page.locator("rect.overlay").nth(histogram).boundingBox();
        page.mouse().move(box.x + 0.05 * box.width, box.y + 20);
        page.mouse().down();
        page.mouse().move(box.x + 0.6 * box.width, box.y + 20);
        page.mouse().up();
        queries.addAll(check(tab, "BETWEEN"));
      }
      page.locator("select").selectOption("ORD");
      check(tab, "'ORD'");
      page.getByRole(AriaRole.SLIDER).fill("1900");
      check(tab, "1900");
      page.getByLabel("Destination").fill("la");
      check(tab, "'la'");
      page.locator("th").getByText("id").click();
      check(tab, "ORDER BY \"id\"");
      assertThat(queries.stream().anyMatch(sql -> sql.contains("preagg_"))).isEqualTo(preaggregate);
    }
  }

  /** Checks the answers since the last step, one of which must be to a query with this text. */
  private static List<String> check(Tab tab, String expected) {
    Log log = tab.call(Log.class, MODULE, "settle");
    assertThat(log.problems()).isEmpty();
    assertThat(log.queries()).anyMatch(sql -> sql.contains(expected));
    return log.queries();
  }
}
