package org.warpsql.saved;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** Saved databases in the origin's private file system. */
class SavedInBrowserTest {
  private static final String MODULE = "saved/tabs";
  private static final String VERSION_1 =
      "engine-core/src/test/resources/snapshot/version-1.warpsql";
  private static final byte[] FAULTY_WORKER =
      "import '/modules/saved/faults.js'; import '/dist/worker.js';"
          .getBytes(StandardCharsets.UTF_8);

  @TestFactory
  Stream<DynamicTest> promises() {
    return PageTests.of("saved/promises", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> promisesWhenIsolated() {
    return PageTests.of("saved/promises", Setup.CPU_ISOLATED);
  }

  @Test
  void fetchesItsCodeOnFirstUseAndOpensVersion1FromAUrl() throws IOException {
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED)) {
      tab.site().serve("/all.warpsql", Files.readAllBytes(Project.ROOT.resolve(VERSION_1)));
      tab.call(MODULE, "query", "CREATE TABLE t AS SELECT 1");
      assertThat(tab.site().requestedPaths()).noneMatch(path -> path.contains("engine-saved"));
      tab.call(MODULE, "restoreUrl", tab.site().url("/all.warpsql"));
      assertThat(tab.site().requestedPaths()).anyMatch(path -> path.contains("engine-saved"));
      // Each value was also saved inside a nested one, which is read by other code.
      for (String table : List.of("integers", "reals", "times", "texts")) {
        String sql =
            "SELECT (SELECT string_agg([#]::VARCHAR) FROM #) = (SELECT string_agg(v::VARCHAR) FROM nested_#)";
        assertThat(tab.call(Boolean.class, MODULE, "query", sql.replace("#", table)))
            .as(table)
            .isTrue();
      }
      assertThat(tab.call(String.class, MODULE, "query", "SELECT max(i16)::VARCHAR FROM integers"))
          .isEqualTo("170141183460469231731687303715884105727");
    }
  }

  @Test
  void survivesAFullQuotaAndNamesUnavailableStorage() {
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED)) {
      JsonObject quota = new JsonObject();
      quota.addProperty("origin", tab.site().url(""));
      quota.addProperty("quotaSize", 1_500_000);
      tab.page().context().newCDPSession(tab.page()).send("Storage.overrideQuotaForOrigin", quota);
      tab.call(MODULE, "save", 1);
      tab.call(MODULE, "saveTooMuch");
      assertThat(tab.call(Integer.class, MODULE, "fileCount")).isEqualTo(3);
      tab.page().reload();
      assertThat(tab.call(Integer.class, MODULE, "restore")).isEqualTo(1);
      tab.site().serve("/faulty.js", FAULTY_WORKER);
      tab.call(MODULE, "saveInPrivate");
    }
  }

  @Test
  @Tag("long")
  void twoTabsNeverSeeAMixture(@TempDir Path profile) {
    try (BrowserContext browser = Browsers.withProfile(profile);
        Site site = new Site(false)) {
      List<Tab> tabs = List.of(new Tab(browser.newPage(), site), new Tab(browser.newPage(), site));
      tabs.get(0).call(MODULE, "startContending", 100, 25);
      tabs.get(1).call(MODULE, "startContending", 200, 25);
      for (Tab tab : tabs) {
        assertThat(tab.call(int[].class, MODULE, "finishContending")).hasSize(25);
      }
    }
  }

  @Test
  @Tag("long")
  void aTabThatIsKilledAtAnyWriteLeavesAWholeSave(@TempDir Path profile) {
    try (BrowserContext browser = Browsers.withProfile(profile);
        Site site = new Site(true).serve("/faulty.js", FAULTY_WORKER)) {
      Tab survivor = new Tab(browser.newPage(), site);
      StringBuilder versions = new StringBuilder();
      boolean stopped = true;
      for (int change = 1; stopped; change++) {
        survivor.call(MODULE, "save", 1);
        assertThat(survivor.call(Integer.class, MODULE, "fileCount")).isLessThanOrEqualTo(4);
        Tab victim = new Tab(browser.newPage(), site);
        stopped = victim.call(Boolean.class, MODULE, "saveUntil", change, 2);
        crash(victim.page());
        versions.append(survivor.call(Integer.class, MODULE, "restore"));
      }
      assertThat(versions).matches("1{10,}2{3,}");
    }
  }

  private static void crash(Page page) {
    try {
      page.navigate("chrome://kill");
    } catch (PlaywrightException expected) {
      page.close();
      return;
    }
    throw new AssertionError("The tab is still alive");
  }
}
