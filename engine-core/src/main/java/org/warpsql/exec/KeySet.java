package org.warpsql.exec;

import org.warpsql.expr.ScalarFunction;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/**
 * A predicate that is true for the stored numbers in a bitset: the keys of one side of a join. It
 * is false for NULL, and equal only to itself.
 */
public final class KeySet implements ScalarFunction {
  private final int minimum;
  private final int span;
  private final int[] bits;
  private int size;

  KeySet(int minimum, int span, MemoryScope memory) {
    this.minimum = minimum;
    this.span = span;
    bits = Growth.ints((span >>> 5) + 1, memory);
  }

  void add(int number) {
    int offset = number - minimum;
    size += (~bits[offset >>> 5] >>> offset) & 1;
    bits[offset >>> 5] |= 1 << offset;
  }

  /** Returns the least number in the set. */
  public double minimum() {
    return minimum;
  }

  /** Returns the count of numbers from the least to the greatest. */
  public int span() {
    return span;
  }

  /** Returns words in which bit {@code i} stands for the number {@code minimum + i}. */
  public int[] bits() {
    return bits;
  }

  /** Returns the count of numbers in the set. */
  public int size() {
    return size;
  }

  @Override
  public String name() {
    return "is_join_key";
  }

  @Override
  public boolean canFail() {
    return false;
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public boolean propagatesNulls() {
    return false;
  }

  @Override
  public Vector apply(Vector[] arguments, int rowCount) {
    Vector keys = arguments[0];
    int[] results = new int[rowCount];
    for (int row = 0; row < rowCount; row++) {
      double number =
          keys instanceof IntVector ints ? ints.get(row) : ((ExactVector) keys).get(row);
      if (number >= minimum && number - minimum < span && !keys.isNull(row)) {
        int offset = (int) number - minimum;
        results[row] = (bits[offset >>> 5] >>> offset) & 1;
      }
    }
    return new IntVector(SqlType.BOOLEAN, results);
  }
}
