package org.warpsql.exec;

import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.expr.SortKey;
import org.warpsql.storage.Dictionary;
import org.warpsql.vector.Batch;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Gives each row a number that never contradicts the sort order, so that most comparisons read no
 * vector. Leading keys that are whole numbers or sorted codes are packed in exactly, as digits. If
 * the first key is anything else, the number only approximates it.
 */
final class SortPrefixes {
  private static final int ROWS_PER_STEP = 16 * Batch.SIZE;
  private static final int PREFIX_CHARACTERS = 3;
  private static final double CHARACTER_RANGE = 1 << 17;

  private final List<SortKey> keys;
  private final Vector[] vectors;
  private final double[] prefixes;
  private int exactKeys;
  private double packedRange = 1;
  private Phase phase;
  private int nextRow;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  private enum Phase {
    MEASURE,
    PACK,
    APPROXIMATE,
    DONE
  }

  SortPrefixes(List<SortKey> keys, Vector[] vectors, double[] prefixes) {
    this.keys = keys;
    this.vectors = vectors;
    this.prefixes = prefixes;
    phase = phaseForNextKey();
  }

  /** Returns how many leading keys are sure to be equal in rows with equal prefixes. */
  int exactKeys() {
    return exactKeys;
  }

  /** Does some of the work, and returns whether all is done. */
  boolean step() {
    int budget = ROWS_PER_STEP;
    while (phase != Phase.DONE && budget > 0) {
      int end = Math.min(prefixes.length, nextRow + budget);
      switch (phase) {
        case MEASURE -> measure(vectors[exactKeys], end);
        case PACK -> pack(keys.get(exactKeys), vectors[exactKeys], end);
        default -> approximate(keys.get(0), vectors[0], end);
      }
      budget -= end - nextRow;
      nextRow = end;
      if (end == prefixes.length) {
        nextRow = 0;
        phase = nextPhase();
      }
    }
    return phase == Phase.DONE;
  }

  private Phase nextPhase() {
    if (phase == Phase.MEASURE) {
      return Exact.isSmall(packedRange * digitRange()) ? Phase.PACK : phaseWithoutPacking();
    }
    if (phase == Phase.PACK) {
      packedRange *= digitRange();
      least = Double.POSITIVE_INFINITY;
      greatest = Double.NEGATIVE_INFINITY;
      exactKeys++;
      return phaseForNextKey();
    }
    return Phase.DONE;
  }

  private Phase phaseForNextKey() {
    if (exactKeys == keys.size()) {
      return Phase.DONE;
    }
    Vector vector = vectors[exactKeys];
    boolean whole =
        vector instanceof IntVector
            || (vector instanceof ExactVector exact && !exact.mayHaveLarge())
            || hasSortedCodes(vector);
    return whole ? Phase.MEASURE : phaseWithoutPacking();
  }

  private Phase phaseWithoutPacking() {
    return exactKeys == 0 ? Phase.APPROXIMATE : Phase.DONE;
  }

  /** One digit for each value, and one for NULL. */
  private double digitRange() {
    return Math.max(0, greatest - least + 1) + 1;
  }

  private void measure(Vector vector, int end) {
    for (int row = nextRow; row < end; row++) {
      if (!vector.isNull(row)) {
        double value = wholeNumber(vector, row);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
  }

  private void pack(SortKey key, Vector vector, int end) {
    double range = digitRange();
    double nullDigit = key.nullsFirst() ? 0 : range - 1;
    double firstDigit = key.nullsFirst() ? 1 : 0;
    for (int row = nextRow; row < end; row++) {
      double digit = nullDigit;
      if (!vector.isNull(row)) {
        double value = wholeNumber(vector, row);
        digit = firstDigit + (key.descending() ? greatest - value : value - least);
      }
      prefixes[row] = prefixes[row] * range + digit;
    }
  }

  private void approximate(SortKey key, Vector vector, int end) {
    double forNull = key.nullsFirst() ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    double sign = key.descending() ? -1 : 1;
    for (int row = nextRow; row < end; row++) {
      prefixes[row] = vector.isNull(row) ? forNull : sign * approximation(vector, row);
    }
  }

  private static boolean hasSortedCodes(Vector vector) {
    return vector instanceof TextVector text
        && text.dictionary() instanceof Dictionary dictionary
        && dictionary.isSorted();
  }

  private static double wholeNumber(Vector vector, int row) {
    if (vector instanceof IntVector ints) {
      return ints.get(row);
    }
    return vector instanceof ExactVector exact ? exact.get(row) : ((TextVector) vector).code(row);
  }

  private static double approximation(Vector vector, int row) {
    if (vector instanceof DoubleVector doubles) {
      return Double.isNaN(doubles.get(row)) ? Double.POSITIVE_INFINITY : doubles.get(row);
    }
    if (vector instanceof IntervalVector intervals) {
      return intervals.get(row).normalizedDays();
    }
    return vector instanceof TextVector text ? leading(text.get(row)) : wholeNumber(vector, row);
  }

  /** Packs the first characters, with surrogates above all others as their code points are. */
  private static double leading(String text) {
    double prefix = 0;
    for (int index = 0; index < PREFIX_CHARACTERS; index++) {
      char unit = index < text.length() ? text.charAt(index) : '\0';
      prefix = prefix * CHARACTER_RANGE + (Character.isSurrogate(unit) ? unit + 0x10000 : unit);
    }
    return prefix;
  }
}
