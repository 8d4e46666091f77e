package org.warpsql.statement;

import java.util.List;
import org.warpsql.common.Host;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.planner.PhysicalPrinter;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Score;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** EXPLAIN: the plan, then each operator's backend with the dispatcher's reason and score. */
final class Explanation {
  private static final List<Field> FIELDS =
      List.of(
          new Field("explain_key", SqlType.VARCHAR), new Field("explain_value", SqlType.VARCHAR));

  private final StringBuilder text = new StringBuilder();
  private final boolean analyze;

  private Explanation(boolean analyze) {
    this.analyze = analyze;
  }

  static Task<QueryResult> start(Prepared prepared, boolean analyze, Runner runner) {
    // The call's profile also holds the operators of the statements before this one.
    int firstOperator = runner.context().profile().operators().size();
    Explanation explanation = new Explanation(analyze);
    if (analyze) {
      double started = Host.get().now();
      return Tasks.map(
          prepared.start().get(),
          result -> {
            explanation.write("Total: " + rounded(Host.get().now() - started) + " ms\n\n");
            return explanation.finish(runner, firstOperator);
          });
    }
    Plan plan = prepared.plan();
    return plan == null
        ? Tasks.done(explanation.finish(runner, firstOperator))
        : runner.explain(plan).map(none -> explanation.finish(runner, firstOperator));
  }

  private QueryResult finish(Runner runner, int firstOperator) {
    for (PhysicalPlan plan : runner.plans()) {
      write(PhysicalPrinter.print(plan).trim() + "\n\n");
    }
    List<OperatorProfile> operators = runner.context().profile().operators();
    write(runner.plans().isEmpty() ? "This statement reads no rows." : "Operators:");
    operators.subList(firstOperator, operators.size()).forEach(this::writeOperator);
    return Results.oneRow(
        FIELDS, List.of(analyze ? "analyzed_plan" : "physical_plan", text.toString()));
  }

  private void writeOperator(OperatorProfile operator) {
    write(
        "\n  " + operator.name() + (operator.onGpu() ? " [gpu] " : " [cpu] ") + operator.reason());
    Score score = operator.score();
    if (score != null) {
      write("\n    score " + rounded(score.total()));
      write(": rows " + rounded(score.rows()) + ", operator " + rounded(score.operator()));
      write(", gpuClass " + rounded(score.gpuClass()) + ", vendor " + rounded(score.vendor()));
      write(", residency " + rounded(score.residency()) + ", fit " + rounded(score.fit()));
    }
    if (analyze) {
      write("\n    " + (long) operator.rowsIn() + " rows in, " + (long) operator.rowsOut());
      write(" out, " + rounded(operator.milliseconds()) + " ms");
      if (operator.segmentsScanned() >= 0) {
        write(", " + operator.segmentsScanned() + " segments scanned");
        write(", " + operator.segmentsSkipped() + " skipped");
      }
    }
  }

  private void write(String words) {
    text.append(words);
  }

  private static String rounded(double value) {
    return ValueText.format(Vector.constant(SqlType.DOUBLE, Math.rint(value * 100) / 100 + 0.0), 0);
  }
}
