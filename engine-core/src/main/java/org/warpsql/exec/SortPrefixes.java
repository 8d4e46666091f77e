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
 * Gives each row a whole number that never contradicts the sort order. Leading keys that are whole
 * numbers or sorted codes are packed in exactly, as digits. The next key is scaled into the room
 * that is left, where close values may tie.
 */
final class SortPrefixes {
  private static final int ROWS_PER_STEP = 8 * Batch.SIZE;
  private static final int PREFIX_CHARACTERS = 3;
  private static final double CHARACTER_RANGE = 1 << 17;
  private static final double MAX_RANGE = Exact.LIMIT / 2;

  /** The steps to scale a number into, for each row: enough that few rows tie. */
  private static final double STEPS_PER_ROW = 256;

  private final List<SortKey> keys;
  private final Vector[] vectors;
  private final double[] prefixes;
  private final double[] numbers;
  private int exactKeys;
  private double range = 1;
  private boolean measured;
  private boolean done;
  private int nextRow;

  /** The finite numbers of the present key lie between these. */
  private double least = Double.POSITIVE_INFINITY;

  private double greatest = Double.NEGATIVE_INFINITY;

  SortPrefixes(List<SortKey> keys, Vector[] vectors, double[] prefixes) {
    this.keys = keys;
    this.vectors = vectors;
    this.prefixes = prefixes;
    numbers = new double[Math.min(prefixes.length, ROWS_PER_STEP)];
    done = keys.isEmpty();
  }

  /** Returns how many leading keys are sure to be equal in rows with equal prefixes. */
  int exactKeys() {
    return exactKeys;
  }

  /** Returns a number that is above every prefix. */
  double range() {
    return range;
  }

  /** Does some of the work, and returns whether all is done. */
  boolean step() {
    if (done) {
      return true;
    }
    Vector vector = vectors[exactKeys];
    int count = Math.min(numbers.length, prefixes.length - nextRow);
    for (int index = 0; index < count; index++) {
      numbers[index] = approximation(vector, nextRow + index);
    }
    if (measured) {
      pack(keys.get(exactKeys), vector, count);
    } else {
      measure(vector, count);
    }
    nextRow += count;
    if (nextRow == prefixes.length) {
      nextRow = 0;
      if (measured) {
        finishKey(vector);
      }
      measured = !measured;
    }
    return done;
  }

  private void finishKey(Vector vector) {
    boolean exact = isExact(vector);
    range *= lastDigit(vector) + 2;
    exactKeys += exact ? 1 : 0;
    done = !exact || exactKeys == keys.size() || range > MAX_RANGE / 4;
    least = Double.POSITIVE_INFINITY;
    greatest = Double.NEGATIVE_INFINITY;
  }

  private void measure(Vector vector, int count) {
    for (int index = 0; index < count; index++) {
      double number = numbers[index];
      if (Math.abs(number) <= Double.MAX_VALUE && !vector.isNull(nextRow + index)) {
        least = Math.min(least, number);
        greatest = Math.max(greatest, number);
      }
    }
  }

  private double span() {
    return Math.max(0, greatest - least);
  }

  private double room() {
    return Math.floor(MAX_RANGE / range) - 2;
  }

  private boolean isExact(Vector vector) {
    boolean whole =
        vector instanceof IntVector
            || (vector instanceof ExactVector exact && !exact.mayHaveLarge())
            || hasSortedCodes(vector);
    return whole && span() <= room();
  }

  /** Values get the digits from 0 to this one, and NULL gets one more. */
  private double lastDigit(Vector vector) {
    if (isExact(vector)) {
      return span();
    }
    return vector instanceof TextVector
        ? room()
        : Math.min(room(), STEPS_PER_ROW * prefixes.length);
  }

  private void pack(SortKey key, Vector vector, int count) {
    double last = lastDigit(vector);
    double scale = last / (span() > 0 ? span() : 1);
    double nullDigit = key.nullsFirst() ? 0 : last + 1;
    double firstDigit = key.nullsFirst() ? 1 : 0;
    for (int index = 0; index < count; index++) {
      int row = nextRow + index;
      double scaled = numbers[index] <= least ? 0 : (numbers[index] - least) * scale;
      // NaN, whether a value or the result of scaling an extreme one, goes last.
      double digit = scaled < last ? Math.floor(scaled) : last;
      digit = firstDigit + (key.descending() ? last - digit : digit);
      prefixes[row] = prefixes[row] * (last + 2) + (vector.isNull(row) ? nullDigit : digit);
    }
  }

  private static boolean hasSortedCodes(Vector vector) {
    return vector instanceof TextVector text
        && text.dictionary() instanceof Dictionary dictionary
        && dictionary.isSorted();
  }

  private static double approximation(Vector vector, int row) {
    if (vector instanceof IntVector ints) {
      return ints.get(row);
    }
    if (vector instanceof ExactVector exact) {
      return exact.get(row);
    }
    if (vector instanceof DoubleVector doubles) {
      return doubles.get(row);
    }
    if (vector instanceof TextVector text) {
      return hasSortedCodes(text) ? text.code(row) : leading(text.get(row));
    }
    return ((IntervalVector) vector).get(row).normalizedDays();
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
