package org.warpsql.tpch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Transcript;

/** The 22 queries get DuckDB's answers in plain Java, with no WebAssembly and no GPU. */
class TpchOnJvmTest {
  private static final int ROWS_PER_INSERT = 5000;

  @Test
  void answersAsDuckDbDoes(@TempDir Path folder) throws IOException {
    Tpch tpch = new Tpch(Tpch.TEST_SCALE);
    try (Oracle oracle = new Oracle();
        JvmDatabase database = new JvmDatabase()) {
      for (String table : Tpch.TABLES) {
        assertThat(oracle.run(tpch.export(table, folder.resolve(table))))
            .isEqualTo(new Answer.Done());
        database.query(Tpch.createTable(table));
        for (List<String> lines : Iterables.partition(tpch.lines(table), ROWS_PER_INSERT)) {
          database.query("INSERT INTO " + table + " VALUES " + asValues(lines));
        }
      }
      Transcript transcript = tpch.transcript(oracle);
      transcript.check(database);
    }
  }

  private static String asValues(List<String> lines) {
    return lines.stream()
        .map(line -> "('" + line.replace("'", "''").replace("|", "','") + "')")
        .collect(Collectors.joining(","));
  }
}
