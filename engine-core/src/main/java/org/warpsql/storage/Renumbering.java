package org.warpsql.storage;

import java.util.Arrays;

/** Finds which of some values a run of rows uses. Its arrays serve one run after another. */
final class Renumbering {
  /** For index {@code i}, in place {@code i + 1}: its new number plus one, or 0 if it is unused. */
  private int[] numbers = {};

  private int[] used = {};
  private int count;

  /** Numbers indexes below the size, and -1, in the order in which they first occur. */
  void renumber(int[] indexes, int rows, int size) {
    if (numbers.length <= size) {
      numbers = new int[size + 1];
      used = new int[size + 1];
    } else {
      Arrays.fill(numbers, 0, size + 1, 0);
    }
    int[] known = numbers;
    int found = 0;
    for (int row = 0; row < rows; row++) {
      int index = indexes[row];
      int number = known[index + 1];
      if (number == 0) {
        used[found++] = index;
        number = found;
        known[index + 1] = number;
      }
      indexes[row] = number - 1;
    }
    count = found;
  }

  /** Returns the earlier index for each new number below {@link #count}. */
  int[] used() {
    return used;
  }

  int count() {
    return count;
  }
}
