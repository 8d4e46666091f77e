package org.warpsql.io;

import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.NumberColumnBuilder;
import org.warpsql.storage.WideIntegers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/**
 * Values that rows refer to by index, with -1 for NULL: a file's dictionary, or the values of one
 * page. Every reader hands over its columns in this form.
 */
public interface Entries {
  /** Returns entries for rows that are all NULL. */
  static Entries none(SqlType type) {
    return new OfVector(Vector.allocate(type, 0));
  }

  int size();

  /** Returns the values of some rows. */
  Vector gather(int[] indexes, int count);

  /** Appends rows to a column of the entries' own type. The indexes may be overwritten. */
  default void appendTo(ColumnBuilder builder, int[] indexes, int count) {
    builder.append(gather(indexes, count), 0, count);
  }

  /** Entries in a vector. */
  record OfVector(Vector vector) implements Entries {
    @Override
    public int size() {
      return vector.capacity();
    }

    @Override
    public Vector gather(int[] indexes, int count) {
      return vector.gather(indexes, 0, count);
    }

    @Override
    public void appendTo(ColumnBuilder builder, int[] indexes, int count) {
      if (builder instanceof NumberColumnBuilder numbers) {
        numbers.appendIndexed(vector, indexes, count);
      } else {
        Entries.super.appendTo(builder, indexes, count);
      }
    }
  }

  /** Stored numbers of a type in the exact layout, some of them too large for doubles. */
  record OfWide(SqlType type, WideIntegers values) implements Entries {
    @Override
    public int size() {
      return values.size();
    }

    @Override
    public Vector gather(int[] indexes, int count) {
      ExactVector vector = new ExactVector(type, new double[count]);
      for (int row = 0; row < count; row++) {
        vector.setBoxed(row, indexes[row] < 0 ? null : values.get(indexes[row]));
      }
      return vector;
    }

    @Override
    public void appendTo(ColumnBuilder builder, int[] indexes, int count) {
      ((NumberColumnBuilder) builder).appendWide(values, indexes, count);
    }
  }
}
