package org.warpsql.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.warpsql.bind.Binder;
import org.warpsql.bind.Inputs;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.memory.MemoryScope;
import org.warpsql.physical.planner.PhysicalPlanner;
import org.warpsql.sql.Command;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;

/** Measures the work of planning by the bytes that it allocates, which no other load changes. */
class PlanningWorkTest {
  private static final int FEW_JOINS = 20;
  private static final int MANY_JOINS = 160;

  /** Work in proportion to the square of the joins would be 8 times as much for each. */
  private static final double MAX_GROWTH_PER_JOIN = 1.5;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "JOIN t t%2$d ON t%1$d.next = t%2$d.id      | AND true",
        "JOIN t t%2$d ON t0.next = t%2$d.id         | AND t%2$d.next > 1",
        "LEFT JOIN t t%2$d ON t%1$d.next = t%2$d.id | AND true",
        ", t t%2$d                                  | AND t%1$d.next = t%2$d.id"
      })
  void growsInProportionToTheJoins(String join, String term) {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query("CREATE TABLE t AS SELECT i AS id, i + 1 AS next FROM range(100) r(i)");
      bytesPerJoin(database, join, term, FEW_JOINS); // Loads the classes.
      double few = bytesPerJoin(database, join, term, FEW_JOINS);
      assertThat(bytesPerJoin(database, join, term, MANY_JOINS))
          .isLessThan(few * MAX_GROWTH_PER_JOIN);
    }
  }

  private static double bytesPerJoin(JvmDatabase database, String join, String term, int joins) {
    String sql =
        "SELECT count(*) FROM t t0 " + repeat(join, joins) + " WHERE true " + repeat(term, joins);
    Statement statement = SqlParser.parse(sql).get(0);
    Command.Select select = (Command.Select) statement.command();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (MemoryScope memory = new MemoryScope(database.engine().allocator())) {
      Binder binder = new Binder(database.engine().catalog(), Inputs.NONE, memory);
      long before = thread.getCurrentThreadAllocatedBytes();
      PhysicalPlanner.plan(Optimizer.optimize(binder.bind(select.query(), statement)));
      return (double) (thread.getCurrentThreadAllocatedBytes() - before) / joins;
    }
  }

  /** Fills the template with each table's number and the next one's. */
  private static String repeat(String template, int count) {
    return IntStream.range(0, count)
        .mapToObj(table -> template.formatted(table, table + 1))
        .collect(Collectors.joining(" "));
  }
}
