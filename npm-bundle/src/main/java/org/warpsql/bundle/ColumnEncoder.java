package org.warpsql.bundle;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float64Array;
import org.teavm.jso.typedarrays.Int32Array;
import org.warpsql.common.Exact;
import org.warpsql.function.Casts;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Field;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Fills one {@code ColumnData} of protocol.ts, vector by vector. */
final class ColumnEncoder {
  private static final int WORDS_PER_LARGE_VALUE = 4;
  private static final int PARTS_PER_INTERVAL = 3;

  private final Field field;
  private final MemoryScope memory;
  private final boolean holdsDoubles;

  /** Whether the page gets each value's text, because the stored form is the engine's own. */
  private final boolean spelled;

  private final TextEncoder texts;
  private final @Nullable NestedEncoder nested;
  private int capacity;
  private int[] ints = {};
  private double[] doubles = {};
  private byte @Nullable [] nulls;
  private int @Nullable [] large;

  /** Makes room for the rows that are known to come. More may. */
  ColumnEncoder(Field field, int rowCount, MemoryScope memory) {
    this.field = field;
    this.memory = memory;
    Layout layout = field.type().layout();
    spelled = List.of(SqlType.BIT, SqlType.BIGNUM, SqlType.TIMETZ).contains(field.type());
    holdsDoubles = !spelled && (layout == Layout.EXACT || layout == Layout.DOUBLE);
    texts = new TextEncoder(rowCount, memory);
    nested = field.type().isNested() ? NestedEncoder.of(field.type(), memory) : null;
    resize(rowCount);
  }

  /** Copies a vector's first {@code count} values to the rows from {@code start}. */
  void write(int start, Vector vector, int count) {
    makeRoom(start + count);
    if (vector.mayHaveNulls()) {
      writeNulls(start, vector, count);
    }
    if (nested != null) {
      nested.write(start, NestedEncoder.itemsOf((TextVector) vector, count), ints);
    } else if (spelled) {
      texts.write(
          (TextVector) Casts.cast(vector, count, SqlType.VARCHAR, false), count, ints, start);
    } else if (vector instanceof IntVector source) {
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

  /** Takes the rows from {@code start} of a column inside a nested one. */
  void writeItems(int start, ItemBuffer items) {
    if (nested == null && (spelled || field.type().layout() != Layout.TEXT)) {
      write(start, items.values(field.type()), items.count());
      return;
    }
    makeRoom(start + items.count());
    for (int row = 0; row < items.count(); row++) {
      if (items.isNull(row)) {
        setNull(start + row);
      } else if (nested == null) {
        ints[start + row] = texts.addItem(items, row);
      }
    }
    if (nested != null) {
      nested.write(start, items, ints);
    }
  }

  JSObject finish(int rowCount) {
    resize(rowCount);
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
    if (nested != null) {
      column.set("nested", nested.finish(rowCount));
    } else if (field.type().kind() == TypeKind.ENUM) {
      field.type().names().forEach(texts::add);
      column.set("texts", texts.finish());
    } else if (spelled || layout == Layout.TEXT || layout == Layout.INTERVAL) {
      column.set("texts", texts.finish());
    }
    if (layout == Layout.INTERVAL) {
      column.set("intervals", Float64Array.fromJavaArray(doubles));
    }
    return column;
  }

  private void makeRoom(int rows) {
    if (rows > capacity) {
      resize(Math.max(rows, 2 * capacity));
    }
  }

  private void resize(int rows) {
    if (rows == capacity) {
      return;
    }
    int intsPerRow = holdsDoubles ? 0 : 1;
    boolean holdsIntervals = field.type().layout() == Layout.INTERVAL;
    int doublesPerRow = holdsIntervals ? PARTS_PER_INTERVAL : 1 - intsPerRow;
    int words = intsPerRow + 2 * doublesPerRow + (large == null ? 0 : WORDS_PER_LARGE_VALUE);
    memory.reserve(4.0 * words * Math.max(0, rows - capacity));
    ints = Arrays.copyOf(ints, intsPerRow * rows);
    doubles = Arrays.copyOf(doubles, doublesPerRow * rows);
    nulls = nulls == null ? null : Arrays.copyOf(nulls, rows);
    large = large == null ? null : Arrays.copyOf(large, WORDS_PER_LARGE_VALUE * rows);
    capacity = rows;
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
        setNull(start + row);
      }
    }
  }

  private void setNull(int row) {
    if (nulls == null) {
      memory.reserve(capacity);
      nulls = new byte[capacity];
    }
    nulls[row] = 1;
  }

  private void writeLarge(int start, ExactVector vector, int count) {
    if (large == null) {
      memory.reserve(4.0 * WORDS_PER_LARGE_VALUE * capacity);
      large = new int[WORDS_PER_LARGE_VALUE * capacity];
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
