package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Transcript;

/** The built package gives DuckDB's answers to our own reports on TPC-DS's data. */
@Tag("long")
class TpcdsTest {
  private static final double SCALE = 0.01;
  private static final List<Table> TABLES =
      List.of(
          Table.STORE_SALES,
          Table.STORE_RETURNS,
          Table.CATALOG_SALES,
          Table.WEB_SALES,
          Table.WEB_RETURNS,
          Table.ITEM,
          Table.CUSTOMER,
          Table.CUSTOMER_ADDRESS,
          Table.HOUSEHOLD_DEMOGRAPHICS,
          Table.DATE_DIM,
          Table.STORE,
          Table.PROMOTION);

  @Test
  void answersAsDuckDbDoes(@TempDir Path folder) throws IOException {
    Script script =
        Script.parse("tpcds.sql", Project.read("e2e-tests/src/test/resources/tpcds.sql"));
    List<Answer> answers;
    try (Oracle oracle = new Oracle()) {
      for (Table table : TABLES) {
        generate(table, folder, oracle);
      }
      answers = script.steps().stream().map(step -> oracle.run(step.sql())).toList();
    }
    assertThat(answers)
        .allMatch(answer -> answer instanceof Answer.Rows rows && !rows.rows().isEmpty());
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED);
        BundleRunner runner = new BundleRunner(tab, Setup.CPU_ISOLATED)) {
      tab.site().mount("/tpcds/", folder);
      TABLES.forEach(
          table -> runner.load(table.getName(), "/tpcds/" + table.getName() + ".parquet"));
      new Transcript(script, answers).check(runner);
    }
  }

  /** Puts a table in DuckDB, and in a Parquet file. */
  private static void generate(Table table, Path folder, Oracle oracle) throws IOException {
    Path text = folder.resolve(table.getName());
    Session session = Session.getDefaultSession().withScale(SCALE).withTable(table);
    try (Writer writer = Files.newBufferedWriter(text)) {
      for (List<List<String>> rows : Results.constructResults(table, session)) {
        writer.append(
            rows.get(0).stream()
                .map(value -> Objects.toString(value, ""))
                .collect(Collectors.joining("|", "", "\n")));
      }
    }
    String columns =
        Arrays.stream(table.getColumns())
            .map(TpcdsTest::definitionOf)
            .collect(Collectors.joining(", "));
    String statements =
        """
        CREATE TABLE %1$s (%2$s);
        COPY %1$s FROM '%3$s' (DELIMITER '|', HEADER 0);
        COPY %1$s TO '%3$s.parquet'"""
            .formatted(table.getName(), columns, text.toString().replace("'", "''"));
    assertThat(oracle.run(statements)).isEqualTo(new Answer.Done());
  }

  private static String definitionOf(Column column) {
    ColumnType type = column.getType();
    String name =
        switch (type.getBase()) {
          case IDENTIFIER -> "BIGINT";
          case DECIMAL ->
              "DECIMAL(%d, %d)"
                  .formatted(type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
          case INTEGER, DATE, TIME, CHAR, VARCHAR -> type.getBase().name();
        };
    return column.getName() + " " + name;
  }
}
