package org.warpsql.loading;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** Files as people save them, on the compiled bundle. */
class FileCasesTest {
  private static final String FOLDER = "e2e-tests/src/test/resources/cases/files/";

  /** Runs every entry of index.json, whose form loading/cases.ts describes. */
  @TestFactory
  Stream<DynamicTest> index() {
    Site site = new Site(false).mount("/cases/", Project.ROOT.resolve(FOLDER));
    Tab tab = new Tab(Browsers.chromium(false), site);
    JsonElement index = JsonParser.parseString(Project.read(FOLDER + "index.json"));
    return index.getAsJsonArray().asList().stream()
        .map(
            entry -> {
              String file = entry.getAsJsonObject().get("file").getAsString();
              String url = site.url("/cases/" + file);
              return DynamicTest.dynamicTest(
                  file, () -> tab.call("loading/cases", "run", entry, url));
            })
        .onClose(tab::close);
  }

  @TestFactory
  Stream<DynamicTest> jsonShapes() {
    return PageTests.of("loading/json", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> containers() {
    return PageTests.of("loading/containers", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> workbooks() {
    return PageTests.of("loading/xlsx", Setup.CPU_NOT_ISOLATED);
  }
}
