package org.warpsql.function.aggregate;

import java.util.Arrays;
import java.util.List;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.AggregateMethod;
import org.warpsql.expr.MomentStatistic;
import org.warpsql.expr.SummaryStatistic;
import org.warpsql.function.Aggregate;
import org.warpsql.function.aggregate.NumberStates.Finisher;
import org.warpsql.function.aggregate.NumberStates.Summary;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** The aggregates of a {@link SummaryStatistic}, which take its states apart and merge them. */
final class SummaryCells {
  private SummaryCells() {}

  /** An aggregate that keeps {@link NumberStates}. */
  interface Statistic extends Aggregate.Factory, SummaryStatistic {
    Summary summary();

    /** Returns the places in a state that the result depends on, with the count first. */
    List<Integer> places();

    SqlType resultType();

    /** Returns what gives the result from a state of which only the {@link #places} are right. */
    Finisher ofMerged();

    @Override
    default int cellCount() {
      return places().size();
    }

    @Override
    default AggregateFunction cell(int index) {
      int place = places().get(index);
      Finisher finisher = finisherOf(place);
      return this instanceof MomentStatistic
          ? new MomentCell(place)
          : new Internal(
              SqlType.DOUBLE,
              memory -> new NumberStates(memory, SqlType.DOUBLE, summary(), finisher));
    }

    @Override
    default AggregateFunction mergedCell(int index) {
      return merging(this, SqlType.DOUBLE, finisherOf(places().get(index)));
    }

    @Override
    default AggregateFunction merged() {
      return merging(this, resultType(), ofMerged());
    }
  }

  private static Finisher finisherOf(int place) {
    return state -> Statistics.finite(state[place]);
  }

  private static AggregateFunction merging(Statistic statistic, SqlType type, Finisher finisher) {
    return new Internal(
        type,
        memory ->
            new Merging(
                new NumberStates(memory, type, statistic.summary(), finisher), statistic.places()));
  }

  private record Internal(SqlType resultType, Aggregate.Factory method)
      implements AggregateFunction {
    @Override
    public String name() {
      return "summary";
    }

    @Override
    public Accumulator newAccumulator(MemoryScope memory) {
      return method.create(memory);
    }
  }

  /** Primitives compute all the moments of some arguments in one pass. */
  private record MomentCell(int place) implements AggregateFunction, MomentStatistic {
    @Override
    public String name() {
      return "moment";
    }

    @Override
    public SqlType resultType() {
      return SqlType.DOUBLE;
    }

    @Override
    public AggregateMethod method() {
      return this;
    }

    @Override
    public Accumulator newAccumulator(MemoryScope memory) {
      return new NumberStates(memory, SqlType.DOUBLE, new Comoments(), finisherOf(place));
    }

    @Override
    public Double finish(double[] moments) {
      return moments[place];
    }
  }

  /** Takes each row for a state. */
  private record Merging(NumberStates states, List<Integer> places)
      implements AggregateFunction.Accumulator {
    @Override
    public void ensureGroups(int groupCount) {
      states.ensureGroups(groupCount);
    }

    @Override
    public void add(int[] groups, Vector[] arguments, int rowCount) {
      int[] targets = new int[places.size()];
      Arrays.setAll(targets, places::get);
      double[] state = states.emptyState();
      for (int row = 0; row < rowCount; row++) {
        if (!arguments[0].isNull(row)) {
          for (int cell = 0; cell < targets.length; cell++) {
            state[targets[cell]] = ((DoubleVector) arguments[cell]).get(row);
          }
          states.addState(groups[row], state);
        }
      }
    }

    @Override
    public Vector results(int firstGroup, int count) {
      return states.results(firstGroup, count);
    }
  }
}
