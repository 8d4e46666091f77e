package org.warpsql.exec;

import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * Numbers distinct keys from 0, in order of arrival. NULL is a value like any other, and with no
 * key columns every row has the same key. All adding comes before the first {@link #find}.
 */
final class KeyTable {
  private final KeyEncoder[] encoders;
  private final WordTable table;
  private int[] words = {};
  private int[] numbers = {};

  KeyTable(List<SqlType> types, MemoryScope memory) {
    encoders = new KeyEncoder[types.size()];
    for (int column = 0; column < encoders.length; column++) {
      encoders[column] = new KeyEncoder(types.get(column), memory);
    }
    table = new WordTable(Math.max(1, encoders.length), memory);
  }

  int size() {
    return table.size();
  }

  /** Returns the number of each row's key, in an array that the next call reuses. */
  int[] add(Vector[] keys, int count) {
    encode(keys, count, true);
    table.add(words, count, numbers);
    return numbers;
  }

  /** Returns the number of each row's key or -1, in an array that the next call reuses. */
  int[] find(Vector[] keys, int count) {
    encode(keys, count, false);
    table.find(words, count, numbers);
    return numbers;
  }

  /**
   * Writes the rows that brought new keys to the last {@link #add}, and returns how many there are.
   *
   * @param sizeBefore the size before that call
   */
  int firstRows(int sizeBefore, int[] rows) {
    int next = sizeBefore;
    for (int row = 0; next < size(); row++) {
      if (numbers[row] == next) {
        rows[next++ - sizeBefore] = row;
      }
    }
    return next - sizeBefore;
  }

  /** Returns one column of a key, as its {@link KeyEncoder} word. */
  int word(int number, int column) {
    return table.word(number, column);
  }

  /** Returns the values of a column whose words are not plain. */
  ValueSet numbered(int column) {
    return encoders[column].numbered();
  }

  private void encode(Vector[] keys, int count, boolean adding) {
    numbers = Growth.scratch(numbers, count);
    words = Growth.scratch(words, count * Math.max(1, encoders.length));
    for (int column = 0; column < encoders.length; column++) {
      encoders[column].encode(keys[column], count, adding, words, column, encoders.length);
    }
  }
}
