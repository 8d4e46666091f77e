package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.expr.RowChoice;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Layout;
import org.warpsql.vector.Vector;

/** Keeps one row's value for each group: the least, the greatest, the first or the last. */
final class Chosen extends GroupStates.Mergeable {
  private static final int BYTES_PER_NUMBER = 20;
  private static final int BYTES_PER_TEXT = 100;

  /** Which row wins. The first two go by the last argument, and keep the earlier of equal rows. */
  enum Rule {
    LEAST,
    GREATEST,
    FIRST,
    LAST
  }

  /** The rule of one call. */
  record Method(Binding call, Rule rule, boolean skipsNulls)
      implements Aggregate.Factory, RowChoice {
    @Override
    public Accumulator create(MemoryScope memory) {
      return new Chosen(memory, call, this);
    }

    @Override
    public int direction() {
      return rule == Rule.GREATEST ? 1 : rule == Rule.LEAST ? -1 : 0;
    }

    @Override
    public boolean lastWins() {
      return rule == Rule.LAST;
    }
  }

  /** The sign of the comparison by which a later row wins, or 0 if only its place counts. */
  private final int direction;

  private final boolean lastWins;
  private final boolean hasKey;
  private final boolean skipsNullValues;
  private final Vector values;
  private final Vector keys;
  private boolean[] seen = {};

  /** Chooses the first argument's value, by the second if the call has one. */
  private Chosen(MemoryScope memory, Binding call, RowChoice choice) {
    super(
        memory,
        call.type(0),
        call.type(0).layout() == Layout.TEXT ? BYTES_PER_TEXT : BYTES_PER_NUMBER);
    this.direction = choice.direction();
    this.lastWins = choice.lastWins();
    this.hasKey = call.argumentCount() > 1;
    this.skipsNullValues = choice.skipsNulls();
    values = Vector.allocate(resultType, 0);
    keys = hasKey ? Vector.allocate(call.type(1), 0) : values;
  }

  @Override
  void grow(int newCapacity) {
    seen = Arrays.copyOf(seen, newCapacity);
    values.resize(newCapacity);
    if (hasKey) {
      keys.resize(newCapacity);
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    Vector input = arguments[0];
    Vector inputKeys = arguments[arguments.length - 1];
    for (int row = 0; row < rowCount; row++) {
      if (!(skipsNullValues && input.isNull(row)) && !(hasKey && inputKeys.isNull(row))) {
        offer(groups[row], input, inputKeys, row);
      }
    }
  }

  @Override
  void mergeOne(int group, Accumulator source, int sourceGroup) {
    Chosen other = (Chosen) source;
    if (other.seen[sourceGroup]) {
      offer(group, other.values, other.keys, sourceGroup);
    }
  }

  private void offer(int group, Vector input, Vector inputKeys, int row) {
    if (!seen[group]
        || (direction == 0 ? lastWins : inputKeys.compare(row, keys, group) * direction > 0)) {
      seen[group] = true;
      values.copy(group, input, row);
      if (hasKey) {
        keys.copy(group, inputKeys, row);
      }
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    if (seen[group]) {
      result.copy(row, values, group);
    } else {
      result.setNull(row);
    }
  }
}
