package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.SelectOption;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.bench.Reference;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** Uses vgplot's dashboards with a mouse, and holds each statement to DuckDB's answer. */
class MosaicTest {
  private static final String MODULE = "mosaic/page";
  private static final String CROSS_FILTER = "histograms with each scale";

  private static Reference duckDb;
  private static Tab tab;

  private record Report(List<String> statements, List<String> problems) {}

  @BeforeAll
  static void loadTables() throws SQLException {
    duckDb = new Reference();
    duckDb.require("flights");
    duckDb.execute(
        """
        SET threads = 1; SET TimeZone = 'UTC'; SET autoinstall_known_extensions = false;
        CREATE TABLE some_flights AS
        SELECT rowid AS id, date, delay::SMALLINT AS delay, distance, origin, destination,
          (hour(date) + minute(date) / 60 + rowid / 1e9)::FLOAT AS hour, delay > 15 AS late
        FROM flights WHERE rowid % 300 = 0;
        DROP TABLE flights
        """);
    duckDb.fileUrl("some_flights", "parquet");
    tab = Tab.open(Setup.CPU_NOT_ISOLATED);
    tab.site().route("/duckdb", new Replayer(duckDb.connection()));
    tab.page().setViewportSize(1600, 1200);
    tab.call(MODULE, "load");
    assertThat(tab.call(Report.class, MODULE, "report").problems()).isEmpty();
  }

  @AfterAll
  static void close() throws SQLException {
    tab.close();
    duckDb.close();
  }

  @Test
  void aCrossFilterIsAnsweredFromMosaicsOwnAggregates() {
    assertThat(use(CROSS_FILTER, true)).anyMatch(sql -> sql.contains("preagg_"));
  }

  @Tag("long")
  @TestFactory
  Stream<DynamicTest> everyKindOfDashboard() {
    return Arrays.stream(tab.call(String[].class, MODULE, "list"))
        .flatMap(
            name ->
                Stream.of(
                    DynamicTest.dynamicTest(name + ", pre-aggregated", () -> use(name, true)),
                    DynamicTest.dynamicTest(
                        name,
                        () ->
                            assertThat(use(name, false))
                                .noneMatch(sql -> sql.contains("preagg_")))));
  }

  /** Shows a dashboard and uses all its controls. Returns the statements that this caused. */
  private static List<String> use(String dashboard, boolean preaggregate) {
    tab.call(MODULE, "show", dashboard, preaggregate);
    Report shown = tab.call(Report.class, MODULE, "report");
    for (Runnable gesture : gestures(tab.page())) {
      gesture.run();
      tab.call(MODULE, "settle");
    }
    Report used = tab.call(Report.class, MODULE, "report");
    assertThat(Stream.concat(shown.problems().stream(), used.problems().stream())).isEmpty();
    assertThat(used.statements()).isNotEmpty();
    return used.statements();
  }

  private static List<Runnable> gestures(Page page) {
    Mouse mouse = page.mouse();
    List<Runnable> gestures = new ArrayList<>();
    for (Locator plot : page.locator(".driven").all()) {
      gestures.add(() -> moveTo(plot, 0.3, 0.25, mouse));
      gestures.add(() -> drag(plot, mouse));
    }
    for (Locator bars : page.locator(".driven [aria-label=bar]").all()) {
      gestures.add(() -> bars.locator("rect").first().click());
    }
    page.locator(".legend span").all().stream().limit(1).forEach(key -> gestures.add(key::click));
    for (Locator table : page.locator("table").all()) {
      Locator heading = table.locator("th").first();
      gestures.add(heading::click);
      gestures.add(heading::click);
      gestures.add(() -> table.locator("tbody tr").nth(1).hover());
      gestures.add(() -> table.locator("tbody tr").last().scrollIntoViewIfNeeded());
    }
    for (Locator slider : page.locator("input[type=range]").all()) {
      gestures.add(() -> slider.press("End"));
    }
    for (Locator search : page.locator("input[type=text]").all()) {
      gestures.add(() -> search.fill("a"));
    }
    for (Locator menu : page.locator("select").all()) {
      gestures.add(() -> menu.selectOption(new SelectOption().setIndex(1)));
    }
    return gestures;
  }

  private static void drag(Locator plot, Mouse mouse) {
    mouse.down();
    moveTo(plot, 0.7, 0.7, mouse);
    mouse.up();
  }

  private static void moveTo(Locator plot, double across, double down, Mouse mouse) {
    // A plot is replaced each time that it is drawn, so the element around it is measured.
    BoundingBox box = plot.boundingBox();
    mouse.move(box.x + across * box.width, box.y + down * box.height);
  }
}
