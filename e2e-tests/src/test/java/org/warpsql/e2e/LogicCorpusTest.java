package org.warpsql.e2e;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.statement.Corpus;

/** The built package gives DuckDB's answers to the files in a corpus's sqllogictest folder. */
@Tag("corpora")
class LogicCorpusTest {
  @TestFactory
  Stream<DynamicTest> files() {
    Path folder = Path.of(System.getProperty("warpsql.corpora", ""), "sqllogictest");
    assumeTrue(Files.isDirectory(folder), "There is no folder " + folder);
    return Corpus.filesIn(folder).stream()
        .map(file -> DynamicTest.dynamicTest(folder.relativize(file).toString(), () -> run(file)));
  }

  private static void run(Path file) throws IOException {
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
        BundleRunner database = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED)) {
      Corpus.run(file, database).check();
    }
  }
}
