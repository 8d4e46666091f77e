package org.warpsql.physical.window;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.function.Averages;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.runtime.Task;
import org.warpsql.type.Numbers;
import org.warpsql.vector.Batch;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/**
 * The aggregates that follow from how often each value is in a moving frame: the distinct count,
 * sum and average, the entropy and the mode. A row that enters or leaves costs a logarithm at most.
 */
final class SlidingFrequencies extends SlidingFrame {
  private static final Set<String> OF_DISTINCT = Set.of("count", "sum", "avg");

  private final AggregateCall call;
  private final String name;
  private final Vector values;
  private final int[] idOfRow;
  private final int[] occurrences;
  private final int leaves;

  /** A tree of sums over the ids, which never subtracts and so never drifts. Leaves come last. */
  private final double[] terms;

  /** For the mode: a tree of the ids that win, and the rows of each id in the frame. */
  private final int[] winners;

  private final List<TreeSet<Integer>> rowsOfId = new ArrayList<>();
  private BigInteger exactSum = BigInteger.ZERO;
  private int distinct;
  private int size;
  private Vector results;

  private SlidingFrequencies(
      AggregateCall call, Frames frames, WindowRows rows, Numbering numbering) {
    super(call, frames, rows);
    this.call = call;
    name = call.function().name();
    values = rows.values(call.arguments().get(0));
    idOfRow = numbering.ids().rows();
    leaves = numbering.count();
    Workspace work = rows.context().work();
    occurrences = work.zeroedWords(leaves).ints();
    winners = work.filledWords(name.equals("mode") ? 2 * leaves : 0, -1).ints();
    work.memory().reserve(name.equals("mode") ? 64.0 * rows.count() : 16.0 * leaves);
    terms = new double[name.equals("mode") ? 0 : 2 * leaves];
    results = Vector.allocate(call.type(), Batch.SIZE);
  }

  static boolean takes(AggregateCall call) {
    String name = call.function().name();
    return call.distinct()
        ? OF_DISTINCT.contains(name)
            && (name.equals("count") || call.arguments().get(0).type().isNumeric())
        : name.equals("mode") || name.equals("entropy");
  }

  static Task<WindowEvaluator> of(AggregateCall call, Frames frames, WindowRows rows) {
    return numberValues(call, rows)
        .map(numbering -> new SlidingFrequencies(call, frames, rows, numbering));
  }

  @Override
  void update(int row, int change) {
    int id = idOfRow[row];
    int before = occurrences[id];
    int now = before + change;
    occurrences[id] = now;
    size += change;
    int appeared = Integer.signum(now) - Integer.signum(before);
    distinct += appeared;
    if (name.equals("mode")) {
      updateMode(id, row);
    } else if (name.equals("entropy")) {
      setTerm(id, now == 0 ? 0 : now * Math.log(now));
    } else if (appeared != 0 && !name.equals("count")) {
      addValue(id, row, appeared);
    }
  }

  @Override
  void record(int row, int index) {
    if (name.equals("count")) {
      ((ExactVector) results).set(index, distinct);
    } else if (name.equals("entropy")) {
      ((DoubleVector) results)
          .set(index, distinct < 2 ? 0 : (Math.log(size) - terms[1] / size) / Math.log(2));
    } else if (distinct == 0) {
      results.setNull(index);
    } else if (name.equals("mode")) {
      results.copy(index, values, rowsOfId.get(winners[1]).first());
    } else if (values instanceof DoubleVector) {
      ((DoubleVector) results).set(index, terms[1] / (name.equals("avg") ? distinct : 1));
    } else {
      results.setBoxed(
          index,
          name.equals("avg")
              ? (Object) Averages.of(exactSum, distinct, values.type())
              : checkedSum());
    }
  }

  @Override
  Vector results(int count) {
    Vector full = results;
    results = Vector.allocate(call.type(), Batch.SIZE);
    return full;
  }

  private BigInteger checkedSum() {
    if (!Numbers.fits(exactSum, call.type())) {
      throw new WarpException(ErrorCode.OVERFLOW, "Overflow in a sum of type " + call.type());
    }
    return exactSum;
  }

  private void addValue(int id, int row, int sign) {
    if (values instanceof DoubleVector doubles) {
      setTerm(id, sign > 0 ? doubles.get(row) : 0);
      return;
    }
    BigInteger value =
        values instanceof IntVector ints
            ? BigInteger.valueOf(ints.get(row))
            : ((ExactVector) values).getBig(row);
    exactSum = sign > 0 ? exactSum.add(value) : exactSum.subtract(value);
  }

  private void setTerm(int id, double term) {
    terms[leaves + id] = term;
    for (int node = (leaves + id) / 2; node > 0; node /= 2) {
      terms[node] = terms[2 * node] + terms[2 * node + 1];
    }
  }

  private void updateMode(int id, int row) {
    while (rowsOfId.size() <= id) {
      rowsOfId.add(new TreeSet<>());
    }
    // A row may enter one range of a frame before it leaves another, so it is listed by parity.
    if (!rowsOfId.get(id).add(row)) {
      rowsOfId.get(id).remove(row);
    }
    winners[leaves + id] = rowsOfId.get(id).isEmpty() ? -1 : id;
    for (int node = (leaves + id) / 2; node > 0; node /= 2) {
      winners[node] =
          beats(winners[2 * node], winners[2 * node + 1])
              ? winners[2 * node]
              : winners[2 * node + 1];
    }
  }

  /** The more frequent value wins, and then the one that comes first. */
  private boolean beats(int id, int other) {
    if (id < 0 || other < 0) {
      return other < 0;
    }
    int lead = occurrences[id] - occurrences[other];
    return lead != 0 ? lead > 0 : rowsOfId.get(id).first() < rowsOfId.get(other).first();
  }
}
