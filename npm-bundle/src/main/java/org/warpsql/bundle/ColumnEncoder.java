package org.warpsql.bundle;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float64Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.warpsql.common.Exact;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Fills one {@code ColumnData} of protocol.ts, vector by vector. */
final class ColumnEncoder {
  private static final int WORDS_PER_LARGE_VALUE = 4;
  private static final int PARTS_PER_INTERVAL = 3;

  private final Field field;
  private final int rowCount;
  private final MemoryScope memory;
  private final boolean holdsDoubles;
  private final int[] ints;
  private final double[] doubles;
  private final TextEncoder texts;
  private byte @Nullable [] nulls;
  private int @Nullable [] large;

  ColumnEncoder(Field field, int rowCount, MemoryScope memory) {
    this.field = field;
    this.rowCount = rowCount;
    this.memory = memory;
    Layout layout = field.type().layout();
    holdsDoubles = layout == Layout.EXACT || layout == Layout.DOUBLE;
    int intsPerRow = holdsDoubles ? 0 : 1;
    int doublesPerRow = layout == Layout.INTERVAL ? PARTS_PER_INTERVAL : 1 - intsPerRow;
    memory.reserve((4.0 * intsPerRow + 8.0 * doublesPerRow) * rowCount);
    ints = new int[intsPerRow * rowCount];
    doubles = new double[doublesPerRow * rowCount];
    texts = new TextEncoder(rowCount, memory);
  }

  /** Copies a vector's first {@code count} values to the rows from {@code start}. */
  void write(int start, Vector vector, int count) {
    if (vector.mayHaveNulls()) {
      writeNulls(start, vector, count);
    }
    if (vector instanceof IntVector source) {
      copy(source.values(), vector.indexMask(), start, count);
    } else if (vector instanceof DoubleVector source) {
      copy(source.values(), vector.indexMask(), start, count);
    } else if (vector instanceof ExactVector source) {
      copy(source.values(), vector.indexMask(), start, count);
      if (source.mayHaveLarge()) {
        writeLarge(start, source, count);
      }
    } else if (vector instanceof TextVector source) {
      texts.write(source, count, ints, start);
    } else {
      writeIntervals(start, (IntervalVector) vector, count);
    }
  }

  JSObject finish() {
    PlainObject column = Reports.field(field);
    Layout layout = field.type().layout();
    if (holdsDoubles) {
      column.set("values", Float64Array.fromJavaArray(doubles));
    } else {
      column.set("values", Int32Array.fromJavaArray(ints));
    }
    if (nulls != null) {
      column.set("nulls", TextEncoder.unsigned(nulls));
    }
    if (large != null) {
      column.set("large", Int32Array.fromJavaArray(large));
    }
    if (layout == Layout.TEXT || layout == Layout.INTERVAL) {
      column.set("texts", texts.finish());
    }
    if (layout == Layout.INTERVAL) {
      column.set("intervals", Float64Array.fromJavaArray(doubles));
    }
    return column;
  }

  private void copy(int[] source, int mask, int start, int count) {
    int[] target = ints;
    for (int row = 0; row < count; row++) {
      target[start + row] = source[row & mask];
    }
  }

  private void copy(double[] source, int mask, int start, int count) {
    double[] target = doubles;
    for (int row = 0; row < count; row++) {
      target[start + row] = source[row & mask];
    }
  }

  private void writeNulls(int start, Vector vector, int count) {
    for (int row = 0; row < count; row++) {
      if (vector.isNull(row)) {
        if (nulls == null) {
          memory.reserve(rowCount);
          nulls = new byte[rowCount];
        }
        nulls[start + row] = 1;
      }
    }
  }

  private void writeLarge(int start, ExactVector vector, int count) {
    if (large == null) {
      memory.reserve(4.0 * WORDS_PER_LARGE_VALUE * rowCount);
      large = new int[WORDS_PER_LARGE_VALUE * rowCount];
    }
    for (int row = 0; row < count; row++) {
      if (!vector.isNull(row) && !Exact.isSmall(vector.get(row))) {
        for (int word = 0; word < WORDS_PER_LARGE_VALUE; word++) {
          large[WORDS_PER_LARGE_VALUE * (start + row) + word] = vector.getWord(row, word);
        }
      }
    }
  }

  private void writeIntervals(int start, IntervalVector vector, int count) {
    for (int row = 0; row < count; row++) {
      if (!vector.isNull(row)) {
        Interval value = vector.get(row);
        int at = PARTS_PER_INTERVAL * (start + row);
        doubles[at] = value.months();
        doubles[at + 1] = value.days();
        doubles[at + 2] = value.micros();
        ints[start + row] = texts.add(ValueText.format(vector, row));
      }
    }
  }
}
