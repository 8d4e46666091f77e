package org.warpsql.loading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

/** Other projects' Parquet, Arrow and CSV test files load with the right values. */
@Tag("corpora")
class FileCorporaTest {
  private static final String MODULE = "loading/corpora";

  @TestFactory
  Stream<DynamicTest> parquet() throws IOException {
    return forEach("parquet-testing", ".*\\.parquet", FileCorporaTest::checkParquet);
  }

  @TestFactory
  Stream<DynamicTest> arrow() throws IOException {
    return forEach(
        "arrow-testing",
        ".*\\.(stream|arrow_file)",
        (tab, file) -> tab.call(MODULE, "checkArrow", urlOf(file)));
  }

  @TestFactory
  Stream<DynamicTest> csv() throws IOException {
    return forEach(
        "csv-spectrum", ".*\\.csv", (tab, file) -> tab.call(MODULE, "checkCsv", urlOf(file)));
  }

  /** Compares the columns as they are, and then the nested ones as JSON. */
  private static void checkParquet(Tab tab, Path file) {
    try (Oracle oracle = new Oracle();
        BundleRunner database = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED)) {
      Answer.Rows whole = (Answer.Rows) oracle.run("FROM '" + file + "'");
      assertThat(database.run("FROM '" + urlOf(file) + "'")).isEqualTo(whole);
      List<String> columns = new ArrayList<>();
      for (int index = 0; index < whole.names().size(); index++) {
        String name = '"' + whole.names().get(index).replace("\"", "\"\"") + '"';
        boolean nested = whole.types().get(index).matches(".*\\]|(STRUCT|MAP)\\(.*");
        columns.add(nested ? "to_json(" + name + ")::VARCHAR AS " + name : name);
      }
      assertThat(database.run("FROM read_parquet('" + urlOf(file) + "', nested = 'json')"))
          .isEqualTo(oracle.run("SELECT " + String.join(", ", columns) + " FROM '" + file + "'"));
    }
  }

  private static Stream<DynamicTest> forEach(
      String name, String pattern, BiConsumer<Tab, Path> check) throws IOException {
    Path folder = Path.of(System.getProperty("warpsql.corpora", ""), name).toAbsolutePath();
    assumeTrue(Files.isDirectory(folder), "There is no folder " + folder);
    Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
    tab.site().mount("/corpus/", folder);
    return Files.list(folder)
        .filter(file -> file.toString().matches(pattern))
        .sorted()
        .map(file -> DynamicTest.dynamicTest(urlOf(file), () -> check.accept(tab, file)))
        .onClose(tab::close);
  }

  private static String urlOf(Path file) {
    return "/corpus/" + file.getFileName();
  }
}
