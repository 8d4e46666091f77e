package org.warpsql.compile.ir;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.MemoryScope;

/** The aggregate sink of the {@link ReferenceBackend}: an array with a slot for each group. */
final class ReferenceGroups implements ReferenceBackend.Collector {
  private static final int BYTES_PER_FIELD = 32;

  private final Sink.Aggregate sink;
  private final int[] radixes;
  private final boolean[] reached;
  private final List<ReferenceMeasure> measures = new ArrayList<>();

  ReferenceGroups(KernelJob job, Sink.Aggregate sink, MemoryScope memory) {
    this.sink = sink;
    radixes = new int[sink.keys().size()];
    int slots = 1;
    for (int key = 0; key < radixes.length; key++) {
      radixes[key] = job.value(sink.keys().get(key).maximum()) + 1;
      slots *= radixes[key];
    }
    memory.reserve((double) BYTES_PER_FIELD * slots * (sink.measures().size() + 1));
    reached = new boolean[slots];
    for (Measure measure : sink.measures()) {
      measures.add(new ReferenceMeasure(measure, slots, memory));
    }
  }

  @Override
  public void add(int segmentPosition, Interpreter passing) {
    int[][] keys = passing.evaluate(Key.words(sink.keys()));
    int[] slots = new int[passing.rowCount()];
    for (int index = 0; index < slots.length; index++) {
      for (int key = 0; key < keys.length; key++) {
        slots[index] = slots[index] * radixes[key] + keys[key][index];
      }
      reached[slots[index]] = true;
    }
    measures.forEach(measure -> measure.add(passing, slots));
  }

  @Override
  public KernelResult finish() {
    int count = 0;
    for (boolean isGroup : reached) {
      count += isGroup ? 1 : 0;
    }
    KernelResult.Groups groups = KernelResult.Groups.zeroed(sink, count);
    for (int slot = 0, group = 0; slot < reached.length; slot++) {
      if (reached[slot]) {
        for (int key = radixes.length - 1, rest = slot; key >= 0; rest /= radixes[key--]) {
          groups.keys().get(key)[group] = rest % radixes[key];
        }
        for (int field = 0; field < measures.size(); field++) {
          measures.get(field).write(slot, groups.measures().get(field), group);
        }
        group++;
      }
    }
    return groups;
  }
}
