package org.warpsql.function;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

/** The registry agrees with the page that is generated from it. */
class RegistryTest {
  @Test
  void theReferenceIsCurrent() throws IOException {
    Path page = Path.of(System.getProperty("warpsql.root"), "docs/functions.md");
    String written = Files.readString(page);
    String current =
        written.substring(0, written.indexOf(Reference.MARK)) + Reference.MARK + Reference.tables();
    if (Boolean.getBoolean("warpsql.update")) {
      Files.writeString(page, current);
    }
    assertEquals(current, Files.readString(page), "Run this test with -Dwarpsql.update=true");
  }

  @Test
  void noDeclaredFunctionIsListedAsMissing() {
    assertEquals(List.of(), Functions.names().stream().filter(Functions::isMissing).toList());
  }

  @Test
  void noFunctionOfDuckDbIsCalledAMistake() {
    String names =
        "SELECT DISTINCT function_name FROM duckdb_functions() WHERE function_name ~ '[a-z]\\w*'"
            + " AND function_type IN ('scalar', 'macro', 'aggregate')";
    List<String> unknown = new ArrayList<>();
    try (Oracle oracle = new Oracle();
        JvmDatabase database = new JvmDatabase()) {
      for (List<String> row : ((Answer.Rows) oracle.run(names)).rows()) {
        if (database.run("SELECT \"" + row.get(0) + "\"(1)") instanceof Answer.Failure failure
            && failure.message().startsWith("Function ")) {
          unknown.add(row.get(0));
        }
      }
    }
    assertEquals(List.of(), unknown);
  }
}
