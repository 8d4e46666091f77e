package org.warpsql.kernel;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.common.Exact;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;

/** The aggregate sink of the {@link ReferenceBackend}. */
final class ReferenceGroups implements ReferenceBackend.Collector {
  private static final int BYTES_PER_FIELD = 64;

  private final Sink.Aggregate sink;
  private final MemoryScope memory;
  private final Map<Tuple, State[]> groups = new HashMap<>();

  /** One measure of one group. Each kind of measure uses its own fields. */
  private static final class State {
    BigInteger total = BigInteger.ZERO;
    final Set<Integer> seen = new HashSet<>();
    Tuple greatest;
    double sum;
    double lostLowPart;

    State(int wordCount) {
      greatest = new Tuple(new int[wordCount][1], 0);
    }
  }

  ReferenceGroups(Sink.Aggregate sink, MemoryScope memory) {
    this.sink = sink;
    this.memory = memory;
  }

  @Override
  public void add(int segmentPosition, Interpreter passing) {
    int[][] keys = passing.evaluate(Key.words(sink.keys()));
    State[][] states = new State[passing.rowCount()][];
    for (int index = 0; index < states.length; index++) {
      states[index] = groups.computeIfAbsent(new Tuple(keys, index), key -> newStates());
    }
    for (int field = 0; field < sink.measures().size(); field++) {
      Measure measure = sink.measures().get(field);
      boolean[] counts = passing.test(measure.when());
      int[][] operands = passing.evaluate(measure.operands());
      for (int index = 0; index < states.length; index++) {
        if (counts[index]) {
          accumulate(measure, states[index][field], operands, index);
        }
      }
    }
  }

  private State[] newStates() {
    State[] states = new State[sink.measures().size()];
    memory.reserve(BYTES_PER_FIELD * (states.length + 2.0));
    for (int field = 0; field < states.length; field++) {
      states[field] = new State(sink.measures().get(field).operands().size());
    }
    return states;
  }

  private static void accumulate(Measure measure, State state, int[][] operands, int index) {
    if (measure instanceof Measure.Maximum) {
      Tuple value = new Tuple(operands, index);
      if (value.compareTo(state.greatest) > 0) {
        state.greatest = value;
      }
    } else if (measure instanceof Measure.CountDistinct) {
      state.seen.add(operands[0][index]);
      state.total = BigInteger.valueOf(state.seen.size());
    } else if (measure instanceof Measure.DoubleSum) {
      double value = DoubleCodes.decode(operands[0][index], operands[1][index]);
      double sum = state.sum + value;
      double addedPart = sum - state.sum;
      state.lostLowPart += (state.sum - (sum - addedPart)) + (value - addedPart);
      state.sum = sum;
    } else {
      BigInteger product = BigInteger.ONE;
      for (int[] factor : operands) {
        product = product.multiply(Exact.unsignedToBig(factor[index]));
      }
      state.total = state.total.add(product);
    }
  }

  @Override
  public KernelResult finish() {
    List<Tuple> keys = new ArrayList<>(groups.keySet());
    List<State[]> states = new ArrayList<>(groups.values());
    List<KernelResult.Totals> totals = new ArrayList<>();
    for (int field = 0; field < sink.measures().size(); field++) {
      totals.add(totalsOf(field, states));
    }
    return new KernelResult.Groups(keys.size(), Tuple.toPlanes(keys, sink.keys().size()), totals);
  }

  private KernelResult.Totals totalsOf(int field, List<State[]> states) {
    Measure measure = sink.measures().get(field);
    if (measure instanceof Measure.Maximum maximum) {
      List<Tuple> values = new ArrayList<>();
      states.forEach(group -> values.add(group[field].greatest));
      return new KernelResult.Words(Tuple.toPlanes(values, maximum.value().size()));
    }
    double[] values = new double[states.size()];
    if (measure instanceof Measure.DoubleSum) {
      for (int group = 0; group < values.length; group++) {
        State state = states.get(group)[field];
        values[group] = Double.isFinite(state.sum) ? state.sum + state.lostLowPart : state.sum;
      }
      return new KernelResult.Doubles(new DoubleVector(SqlType.DOUBLE, values));
    }
    ExactVector integers = new ExactVector(SqlType.HUGEINT, values);
    for (int group = 0; group < values.length; group++) {
      integers.setBig(group, states.get(group)[field].total);
    }
    return new KernelResult.Integers(integers);
  }
}
