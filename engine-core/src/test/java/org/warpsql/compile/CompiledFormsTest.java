package org.warpsql.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.compile.ir.KernelBackend;
import org.warpsql.compile.ir.KernelPrinter;
import org.warpsql.compile.ir.ReferenceBackend;
import org.warpsql.engine.JvmDatabase;

/**
 * Holds queries to the physical plans and the kernels that {@code compiled-forms.txt} shows beside
 * them. After an intended change, run with {@code -Dwarpsql.rewrite=true} and read the difference.
 */
class CompiledFormsTest {
  private static final Path FORMS = Path.of("src/test/resources/compiled-forms.txt");
  private static final String END_OF_SQL = "\n-- plan\n";

  private static final String TABLES =
      """
      CREATE TABLE sales AS SELECT i::INTEGER AS id, (i % 50)::INTEGER AS shop,
        'item' || i % 100 AS item, (i % 9 + 1)::INTEGER AS quantity,
        (i % 700 / 4)::DECIMAL(8, 2) AS price, (i + 1) / 7.0 AS weight
      FROM range(20000) AS r(i);
      CREATE TABLE shops AS SELECT i::INTEGER AS shop, 'region' || i % 4 AS region
      FROM range(50) AS r(i)
      """;

  @Test
  void queriesCompileAsShown() throws IOException {
    String expected = Files.readString(FORMS);
    List<String> sections = new ArrayList<>();
    for (String section : expected.split("\n\n")) {
      sections.add(describe(section.split(END_OF_SQL)[0].strip()));
    }
    String actual = String.join("\n", sections);
    if (Boolean.getBoolean("warpsql.rewrite")) {
      Files.writeString(FORMS, actual);
    }
    assertThat(actual).isEqualTo(expected);
  }

  private static String describe(String sql) {
    List<String> kernels = new ArrayList<>();
    KernelBackend printing =
        (job, context, profile) -> {
          kernels.add("-- kernel\n" + KernelPrinter.print(job));
          return new ReferenceBackend().start(job, context, profile);
        };
    try (JvmDatabase database = new JvmDatabase(printing)) {
      database.query(TABLES);
      String plan = database.query("EXPLAIN " + sql).rows().get(0).get(1).split("\n\n")[0];
      kernels.clear();
      database.query(sql);
      return sql + END_OF_SQL + plan + "\n" + String.join("", kernels);
    }
  }
}
