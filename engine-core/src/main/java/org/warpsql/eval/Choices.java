package org.warpsql.eval;

import java.util.List;
import org.warpsql.function.Doubles;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** CASE and COALESCE. Each operand is evaluated only for the rows that reach it. */
final class Choices {
  private Choices() {}

  /** Takes each branch's condition and result in turn, and last the result of ELSE. */
  static Vector evaluateCase(List<Node> operands, SqlType type, Selection rows) {
    Vector result = Vector.allocate(type, rows.count());
    int[] open = Selection.positions(rows.count());
    int openCount = open.length;
    int[] chosen = new int[openCount];
    int last = operands.size() - 1;
    for (int branch = 0; branch < last && openCount > 0; branch += 2) {
      IntVector truth = (IntVector) operands.get(branch).evaluate(rows.narrow(open, openCount));
      int chosenCount = 0;
      int stillOpen = 0;
      for (int index = 0; index < openCount; index++) {
        int taken = truth.isNull(index) ? 0 : truth.get(index);
        chosen[chosenCount] = open[index];
        open[stillOpen] = open[index];
        chosenCount += taken;
        stillOpen += taken ^ 1;
      }
      openCount = stillOpen;
      fill(result, operands.get(branch + 1), rows, chosen, chosenCount);
    }
    fill(result, operands.get(last), rows, open, openCount);
    return result;
  }

  static Vector evaluateCoalesce(List<Node> terms, SqlType type, Selection rows) {
    Vector first = terms.get(0).evaluate(rows);
    if (!first.mayHaveNulls()) {
      return first;
    }
    Vector result = Vector.allocate(type, rows.count());
    int[] open = Selection.positions(rows.count());
    int openCount = open.length;
    for (int term = 0; term < terms.size() && openCount > 0; term++) {
      Vector values = term == 0 ? first : terms.get(term).evaluate(rows.narrow(open, openCount));
      int stillOpen = 0;
      for (int index = 0; index < openCount; index++) {
        if (values.isNull(index)) {
          open[stillOpen++] = open[index];
        } else {
          result.copy(open[index], values, index);
        }
      }
      openCount = stillOpen;
    }
    for (int index = 0; index < openCount; index++) {
      result.setNull(open[index]);
    }
    return result;
  }

  private static void fill(Vector result, Node source, Selection rows, int[] positions, int count) {
    if (count == 0) {
      return;
    }
    Vector values = source.evaluate(rows.narrow(positions, count));
    int mask = values.indexMask();
    if (values.mayHaveNulls()
        || !Doubles.areExact(values)
        || values instanceof TextVector
        || values instanceof IntervalVector) {
      for (int index = 0; index < count; index++) {
        result.copy(positions[index], values, index);
      }
    } else if (values instanceof IntVector ints) {
      int[] from = ints.values();
      int[] to = ((IntVector) result).values();
      for (int index = 0; index < count; index++) {
        to[positions[index]] = from[index & mask];
      }
    } else {
      double[] from = Doubles.of(values, count);
      double[] to =
          result instanceof ExactVector exact ? exact.values() : ((DoubleVector) result).values();
      for (int index = 0; index < count; index++) {
        to[positions[index]] = from[index & mask];
      }
    }
  }
}
