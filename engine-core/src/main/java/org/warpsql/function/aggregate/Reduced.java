package org.warpsql.function.aggregate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.function.Aggregate;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Keeps one object for each group, for the rarer aggregates whose state is not a number. */
class Reduced<T> extends GroupStates {
  private static final int BYTES_PER_GROUP = 96;

  /** Adds a row that is not NULL to a state, which is null before the first. */
  interface Step<T> {
    T add(@Nullable T state, Vector input, int row);
  }

  private final Step<T> step;
  private final Function<T, Object> boxedResult;
  private final List<@Nullable T> states = new ArrayList<>();

  Reduced(MemoryScope memory, SqlType resultType, Step<T> step, Function<T, Object> boxedResult) {
    super(memory, resultType, BYTES_PER_GROUP);
    this.step = step;
    this.boxedResult = boxedResult;
  }

  /** Returns the aggregate that folds stored texts of a type into one. */
  static Aggregate.Factory ofTexts(SqlType type, BinaryOperator<String> operator) {
    Step<String> step =
        (state, input, row) -> {
          String text = ((TextVector) input).get(row);
          return state == null ? text : operator.apply(state, text);
        };
    return memory -> new Folded<>(memory, type, step, text -> text, operator);
  }

  @Override
  void grow(int newCapacity) {
    while (states.size() < newCapacity) {
      states.add(null);
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    for (int row = 0; row < rowCount; row++) {
      if (!arguments[0].isNull(row)) {
        states.set(groups[row], step.add(states.get(groups[row]), arguments[0], row));
      }
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    T state = states.get(group);
    result.setBoxed(row, state == null ? null : boxedResult.apply(state));
  }

  /** States that are themselves values, and so can be merged by the operator that made them. */
  static final class Folded<T> extends Reduced<T> {
    private final BinaryOperator<T> operator;

    Folded(
        MemoryScope memory,
        SqlType resultType,
        Step<T> step,
        Function<T, Object> boxedResult,
        BinaryOperator<T> operator) {
      super(memory, resultType, step, boxedResult);
      this.operator = operator;
    }

    @Override
    public boolean canMerge() {
      return true;
    }

    @Override
    @SuppressWarnings("unchecked") // The source is of the same function.
    public void merge(
        int[] groups, AggregateFunction.Accumulator source, int[] sourceGroups, int count) {
      List<@Nullable T> own = super.states;
      for (int index = 0; index < count; index++) {
        T state = own.get(groups[index]);
        T added = ((Reduced<T>) source).states.get(sourceGroups[index]);
        own.set(
            groups[index],
            state == null ? added : added == null ? state : operator.apply(state, added));
      }
    }
  }
}
