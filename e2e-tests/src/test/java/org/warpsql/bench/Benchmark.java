package org.warpsql.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Project;

/** The benchmark command. It fails on a wrong answer, and only reports a missed target. */
public final class Benchmark {
  private static final List<Section> SECTIONS =
      List.of(
          // In the order in which they run.
          new SuiteSection(),
          new AnalystSection(),
          new FeatureSection(),
          new TpchSection("tpch", 0.1),
          new TpchSection("tpch-1", 1),
          new ScanSection(),
          new ScalingSection(),
          new ShaderSection(),
          new LoadingSection(),
          new SavedSection(),
          new StartupSection(),
          new BrushSection(),
          new RemoteSection(),
          new CancelSection());

  private Benchmark() {}

  public static void main(String[] arguments) {
    int status = 1;
    try {
      run(Selection.parse(arguments, SECTIONS.stream().map(Section::name).toList()));
      status = 0;
    } catch (Selection.UsageException mistake) {
      System.err.println(mistake.getMessage());
    } catch (Exception failure) {
      failure.printStackTrace();
    }
    // The threads of the browser's driver would keep the JVM alive.
    System.exit(status);
  }

  private static void run(Selection selection) throws Exception {
    Path folder = Files.createDirectories(Project.ROOT.resolve("e2e-tests/target/bench"));
    Report report = new Report(folder);
    report.paragraph(describeMachine());
    try (Reference reference = new Reference()) {
      for (Section section : SECTIONS) {
        if (selection.hasSection(section.name())) {
          section.run(selection, reference, report);
        }
      }
    } finally {
      System.out.println("Written to " + report.finish());
    }
    if (report.hasFailures()) {
      throw new IllegalStateException("Some queries failed. The report names them.");
    }
  }

  private static String describeMachine() throws IOException {
    Path cpuInfo = Path.of("/proc/cpuinfo");
    String processor =
        (Files.exists(cpuInfo) ? Files.readAllLines(cpuInfo) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    return String.format(
        "%s, %d cores, Chromium %s. Times are in milliseconds, from SQL text to a result on the"
            + " page, and every answer is checked against native DuckDB.",
        processor, Runtime.getRuntime().availableProcessors(), Browsers.chromium(true).version());
  }
}
