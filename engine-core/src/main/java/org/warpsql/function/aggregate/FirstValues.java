package org.warpsql.function.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.FirstByKey;
import org.warpsql.function.Aggregate;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Keeps the values of each group's first rows by some key. */
final class FirstValues extends GroupStates {
  static final int BYTES_PER_ITEM = 48;

  /**
   * Which rows come first.
   *
   * @param key the argument that orders them
   */
  record Rule(SqlType type, int key, SqlType keyType, int direction, boolean keepsNulls, int count)
      implements Aggregate.Factory, FirstByKey {
    @Override
    public AggregateFunction.Accumulator create(MemoryScope memory) {
      return new FirstValues(memory, this);
    }
  }

  private record Entry(String key, String value) {}

  private final Rule rule;
  private final List<List<Entry>> entries = new ArrayList<>();

  /** For each group that has had enough rows, the key that a row must beat. Others have NULL. */
  private final Vector bars;

  private FirstValues(MemoryScope memory, Rule rule) {
    super(memory, rule.type(), 2 * BYTES_PER_ITEM);
    this.rule = rule;
    bars = Vector.allocate(rule.keyType(), 0);
  }

  @Override
  void grow(int newCapacity) {
    bars.resize(newCapacity);
    while (entries.size() < newCapacity) {
      bars.setNull(entries.size());
      entries.add(new ArrayList<>());
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    Vector keys = arguments[rule.key()];
    for (int row = 0; row < rowCount; row++) {
      int group = groups[row];
      boolean counts = rule.keepsNulls() || !(keys.isNull(row) || arguments[0].isNull(row));
      if (counts
          && (bars.isNull(group)
              || (!keys.isNull(row) && keys.compare(row, bars, group) * rule.direction() > 0))) {
        Entry entry = new Entry(Packing.item(keys, row), Packing.item(arguments[0], row));
        memory.reserve(sizeOf(entry));
        entries.get(group).add(entry);
        if (entries.get(group).size() >= 2 * rule.count()) {
          prune(group);
        }
      }
    }
  }

  private void prune(int group) {
    List<Entry> kept = entries.get(group);
    kept.sort(
        (left, right) -> {
          boolean hasNull = Packing.isNull(left.key()) || Packing.isNull(right.key());
          return Packing.compare(left.key(), right.key()) * (hasNull ? 1 : -rule.direction());
        });
    while (kept.size() > rule.count()) {
      memory.unreserve(sizeOf(kept.remove(kept.size() - 1)));
    }
    if (kept.size() == rule.count()) {
      bars.clearNull(group);
      Packing.unpack(kept.get(kept.size() - 1).key(), bars, group);
    }
  }

  private static double sizeOf(Entry entry) {
    return 2.0 * (BYTES_PER_ITEM + entry.key().length() + entry.value().length());
  }

  @Override
  void finish(int group, Vector result, int row) {
    prune(group);
    StringBuilder packed = new StringBuilder();
    entries.get(group).forEach(entry -> packed.append(entry.value()));
    result.setBoxed(row, packed.length() == 0 ? null : packed.toString());
  }
}
