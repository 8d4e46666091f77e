package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.microsoft.playwright.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** A long-lived page does not grow, by the engine's account and by the browser's processes. */
@Tag("long")
class MemoryTest {
  private static final String MODULE = "soak";
  private static final double MB = 1e6;

  private Browser browser;
  private Tab tab;

  @BeforeEach
  void openBrowser() {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "It reads process sizes as on Linux");
    browser = Browsers.launch(true, "--js-flags=--expose-gc");
    tab = new Tab(browser, new Site(true));
    tab.setTimeoutSeconds(900);
  }

  @AfterEach
  void closeBrowser() {
    if (browser != null) {
      tab.close();
      browser.close();
    }
  }

  /** Each round loads about 3 MB, so a leak of one in five would pass the allowance. */
  @ParameterizedTest
  @ValueSource(strings = {"cpu", "gpu"})
  void memoryIsFlatOver200Rounds(String backend) throws IOException {
    tab.call(MODULE, "open", Map.of("backend", backend));
    double accounted = tab.call(MODULE, "rounds", 80).getAsDouble();
    double resident = residentBytesAfterCollection();
    assertThat(tab.call(MODULE, "rounds", 200).getAsDouble()).isLessThan(accounted + 0.5 * MB);
    assertThat(residentBytesAfterCollection()).isLessThan(resident + 100 * MB);
  }

  @Test
  void addressesAbove2GibWorkAndCloseFreesThem() throws IOException {
    double empty = residentBytes();
    tab.call(MODULE, "open", Map.of("backend", "cpu", "memoryLimit", 3e9));
    tab.call(MODULE, "fill", 2.2e9);
    assertThat(residentBytes()).isGreaterThan(empty + 2000 * MB);
    tab.call(MODULE, "rounds", 5);
    tab.call(MODULE, "close");
    for (int attempt = 0; attempt < 30 && residentBytes() > empty + 200 * MB; attempt++) {
      tab.page().waitForTimeout(500);
    }
    assertThat(residentBytes()).isLessThan(empty + 200 * MB);
  }

  private double residentBytesAfterCollection() throws IOException {
    tab.page().workers().stream()
        .filter(worker -> worker.url().endsWith("/worker.js"))
        .forEach(worker -> worker.evaluate("gc()"));
    return residentBytes();
  }

  /** Sums the anonymous resident memory of the browser's processes. */
  private double residentBytes() throws IOException {
    tab.page().evaluate("gc()");
    double bytes = 0;
    for (JsonElement process :
        browser
            .newBrowserCDPSession()
            .send("SystemInfo.getProcessInfo")
            .getAsJsonArray("processInfo")) {
      String id = process.getAsJsonObject().get("id").getAsString();
      for (String line : Files.readAllLines(Path.of("/proc", id, "status"))) {
        bytes +=
            line.startsWith("RssAnon:") ? 1024 * Double.parseDouble(line.replaceAll("\\D", "")) : 0;
      }
    }
    return bytes;
  }
}
