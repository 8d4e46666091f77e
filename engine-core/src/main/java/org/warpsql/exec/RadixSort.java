package org.warpsql.exec;

import java.util.Arrays;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;

/**
 * Sorts rows stably by whole numbers below 2^53, from the least digit up, in bounded steps. The
 * numbers are taken in two halves that fit a word, which moves with its row.
 */
final class RadixSort {
  private static final int ROWS_PER_STEP = 32 * Batch.SIZE;
  private static final int HALF_BITS = 30;
  private static final double HALF = 1 << HALF_BITS;
  private static final int DIGIT_BITS = 10;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private final double[] numbers;
  private final int[] result;
  private final int[] places;
  private int[] rows;
  private int[] spareRows;
  private int[] words;
  private int[] spareWords;

  /** How many values the digits that are not yet sorted can take. */
  private double range;

  private int shift;
  private Phase phase;
  private int next;

  private enum Phase {
    LOAD,
    COUNT,
    MOVE,
    DONE
  }

  /** Prepares to reorder {@code rows} by numbers that are below {@code range}. */
  RadixSort(double[] numbers, double range, int[] rows, int[] spareRows, MemoryScope memory) {
    this.numbers = numbers;
    this.range = range;
    this.rows = rows;
    this.spareRows = spareRows;
    result = rows;
    places = new int[range > 1 ? 1 << DIGIT_BITS : 0];
    phase = range > 1 ? Phase.LOAD : Phase.DONE;
    words = Growth.ints(range > 1 ? rows.length : 0, memory);
    spareWords = Growth.ints(words.length, memory);
  }

  /** Does some of the work, and returns whether all is done. */
  boolean step() {
    int budget = ROWS_PER_STEP;
    while (phase != Phase.DONE && budget > 0) {
      int end = Math.min(rows.length, next + budget);
      switch (phase) {
        case LOAD -> load(end);
        case COUNT -> count(end);
        default -> move(end);
      }
      budget -= end - next;
      next = end;
      if (end == rows.length) {
        next = 0;
        phase = nextPhase();
      }
    }
    return phase == Phase.DONE;
  }

  private Phase nextPhase() {
    if (phase == Phase.LOAD) {
      return Phase.COUNT;
    }
    if (phase == Phase.COUNT) {
      int total = 0;
      for (int digit = 0; digit < places.length; digit++) {
        total += places[digit];
        places[digit] = total - places[digit];
      }
      return Phase.MOVE;
    }
    int[] movedRows = spareRows;
    spareRows = rows;
    rows = movedRows;
    int[] movedWords = spareWords;
    spareWords = words;
    words = movedWords;
    Arrays.fill(places, 0);
    shift += DIGIT_BITS;
    range /= places.length;
    if (range <= 1) {
      System.arraycopy(rows, 0, result, 0, rows.length);
      return Phase.DONE;
    }
    return shift == HALF_BITS ? Phase.LOAD : Phase.COUNT;
  }

  private void load(int end) {
    boolean upper = shift == HALF_BITS;
    for (int place = next; place < end; place++) {
      double number = numbers[rows[place]];
      double high = Math.floor(number / HALF);
      words[place] = (int) (upper ? high : number - high * HALF);
    }
  }

  private void count(int end) {
    int[] source = words;
    int[] counts = places;
    int bits = shift % HALF_BITS;
    for (int place = next; place < end; place++) {
      counts[(source[place] >>> bits) & DIGIT_MASK]++;
    }
  }

  private void move(int end) {
    int[] source = words;
    int[] sourceRows = rows;
    int[] target = spareWords;
    int[] targetRows = spareRows;
    int[] nextPlaces = places;
    int bits = shift % HALF_BITS;
    for (int place = next; place < end; place++) {
      int word = source[place];
      int moved = nextPlaces[(word >>> bits) & DIGIT_MASK]++;
      target[moved] = word;
      targetRows[moved] = sourceRows[place];
    }
  }
}
