package org.warpsql.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The benchmark's Markdown, printed as it grows. It ends with every target that was measured. */
public final class Report {
  private final Path folder;
  private final StringBuilder markdown = new StringBuilder();
  private final List<List<Object>> targets = new ArrayList<>();
  private boolean hasFailures;

  Report(Path folder) {
    this.folder = folder;
  }

  public void heading(String title) {
    paragraph("## " + title);
  }

  public void paragraph(String text) {
    System.out.println(text + "\n");
    markdown.append(text).append("\n\n");
  }

  /** Adds a table. A double is shown to three digits, and NaN as an empty cell. */
  public void table(List<String> header, List<List<Object>> rows) {
    List<String> lines = new ArrayList<>();
    lines.add(line(header));
    lines.add(line(Collections.nCopies(header.size(), "---")));
    rows.forEach(row -> lines.add(line(row)));
    paragraph(String.join("\n", lines));
  }

  /** Records a figure that should reach its target. NaN means that it was not measured. */
  public void atLeast(String measure, double target, double measured) {
    target(measure, "at least " + number(target), measured, measured >= target);
  }

  /** Records a figure that should stay within its target. NaN means that it was not measured. */
  public void atMost(String measure, double target, double measured) {
    target(measure, "at most " + number(target), measured, measured <= target);
  }

  /** Records an error or a wrong answer, which fails the benchmark once it has run to its end. */
  public void failure(String description) {
    hasFailures = true;
    paragraph("**Failed:** " + description);
  }

  boolean hasFailures() {
    return hasFailures;
  }

  /** Writes an image beside the report, and shows it there. */
  public void image(String fileName, String description, String svg) throws IOException {
    Files.writeString(folder.resolve(fileName), svg);
    paragraph("![" + description + "](" + fileName + ")");
  }

  Path finish() throws IOException {
    heading("Targets");
    table(List.of("Measure", "Target", "Measured", "Met"), targets);
    return Files.writeString(folder.resolve("report.md"), markdown);
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : "";
  }

  private void target(String measure, String target, double measured, boolean met) {
    if (!Double.isNaN(measured)) {
      targets.add(List.of(measure, target, measured, met ? "yes" : "**no**"));
    }
  }

  private static String line(List<?> cells) {
    List<String> texts =
        cells.stream()
            .map(cell -> cell instanceof Double value ? number(value) : cell.toString())
            .toList();
    return "| " + String.join(" | ", texts) + " |";
  }
}
