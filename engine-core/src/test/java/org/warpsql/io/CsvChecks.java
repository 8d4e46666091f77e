package org.warpsql.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.function.Executable;
import org.warpsql.io.csv.CsvOptions;
import org.warpsql.io.csv.CsvReader;

/** Checks of small CSV files. They run when the test ends, so that it reports every failure. */
abstract class CsvChecks {
  private final List<Executable> checks = new ArrayList<>();

  /** Checks the table, as {@link Loaded#text} gives it, and that a warning has each mention. */
  void check(String text, String expected, String... mentions) {
    check(text, CsvOptions.DETECT, expected, mentions);
  }

  /** With no mentions, there must be no warning. */
  void check(String text, CsvOptions options, String expected, String... mentions) {
    checks.add(
        () -> {
          Loaded loaded = load(text, options);
          String warnings = loaded.warnings().toString();
          assertEquals(expected, loaded.text(), text + warnings);
          assertEquals(mentions.length == 0, loaded.warnings().isEmpty(), text + warnings);
          for (String mention : mentions) {
            assertTrue(warnings.contains(mention), text + warnings);
          }
        });
  }

  static Loaded load(String text, CsvOptions options) {
    return Loaded.read(
        text.getBytes(UTF_8), 7, LoadOptions.DEFAULT, to -> new CsvReader(to, options));
  }

  @AfterEach
  void runChecks() {
    assertAll(checks);
  }
}
