package org.warpsql.tpch;

import static org.assertj.core.api.Assertions.assertThat;

import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;
import org.warpsql.testkit.Transcript;

/** TPC-H at one scale. The data and the query texts come from the {@code io.trino.tpch} library. */
public final class Tpch {
  public static final List<String> TABLES =
      TpchTable.getTables().stream().map(TpchTable::getTableName).toList();

  /** A scale at which every query has an answer with rows in it. */
  public static final double TEST_SCALE = 0.01;

  /** Comments are cut from a pool of text, whose standard 300 MB take seconds to make. */
  private static final int TEST_POOL_BYTES = 1 << 20;

  private final double scale;
  private final Distributions distributions = Distributions.getDefaultDistributions();
  private final TextPool text;

  public Tpch(double scale) {
    this.scale = scale;
    text =
        scale <= TEST_SCALE
            ? new TextPool(TEST_POOL_BYTES, distributions)
            : TextPool.getDefaultTextPool();
  }

  /** Returns the 22 queries with the answers of an oracle that holds the tables. */
  public Transcript transcript(Oracle oracle) {
    List<Step> steps =
        IntStream.rangeClosed(1, 22).mapToObj(number -> Step.of(number, query(number))).toList();
    List<Answer> answers = steps.stream().map(step -> oracle.run(step.sql())).toList();
    assertThat(answers)
        .allMatch(answer -> answer instanceof Answer.Rows rows && !rows.rows().isEmpty());
    return new Transcript(new Script("TPC-H", steps), answers);
  }

  /** Returns a query as one statement. */
  public String query(int number) {
    String sql =
        read("/io/trino/tpch/queries/q" + number + ".sql")
            .replaceAll("--.*", "")
            .replaceFirst("(?s)CREATE OR REPLACE VIEW (\\w+) AS(.*?);", "WITH $1 AS ($2)")
            .replace(";", "")
            .strip();
    // The specification divides this query's fraction by the scale.
    BigDecimal fraction = new BigDecimal("0.0001").divide(BigDecimal.valueOf(scale));
    return number == 11 ? sql.replace("0.0001", fraction.toPlainString()) : sql;
  }

  public static String createTable(String table) {
    return TpchTable.getTable(table).getColumns().stream()
        .map(column -> column.getColumnName() + " " + typeOf(column))
        .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")"));
  }

  /** Returns a table's rows, each as its fields with a bar between them. */
  public Iterable<String> lines(String table) {
    return () ->
        StreamSupport.stream(generator(table).spliterator(), false)
            .map(TpchEntity::toLine)
            .map(line -> line.substring(0, line.length() - 1))
            .iterator();
  }

  /** Writes a table to a file, and returns the statements that load it into DuckDB. */
  public String export(String table, Path file) throws IOException {
    try (Writer writer = Files.newBufferedWriter(file)) {
      for (String line : lines(table)) {
        writer.append(line).append('\n');
      }
    }
    String path = file.toString().replace("'", "''");
    return createTable(table)
        + "; COPY "
        + table
        + " FROM '"
        + path
        + "' (DELIMITER '|', HEADER 0)";
  }

  private Iterable<? extends TpchEntity> generator(String table) {
    return switch (table) {
      case "customer" -> new CustomerGenerator(scale, 1, 1, distributions, text);
      case "orders" -> new OrderGenerator(scale, 1, 1, distributions, text);
      case "lineitem" -> new LineItemGenerator(scale, 1, 1, distributions, text);
      case "part" -> new PartGenerator(scale, 1, 1, distributions, text);
      case "partsupp" -> new PartSupplierGenerator(scale, 1, 1, text);
      case "supplier" -> new SupplierGenerator(scale, 1, 1, distributions, text);
      case "nation" -> new NationGenerator(distributions, text);
      default -> new RegionGenerator(distributions, text);
    };
  }

  private static String typeOf(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> "BIGINT";
      case DOUBLE -> "DECIMAL(15,2)";
      case INTEGER, DATE, VARCHAR -> column.getType().getBase().name();
    };
  }

  private static String read(String resource) {
    try (InputStream stream =
        Objects.requireNonNull(TpchTable.class.getResourceAsStream(resource))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
