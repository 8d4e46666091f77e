package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.TextDictionary;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Turns the values of one key column into words that are equal exactly when the values are, so that
 * tables hash and compare nothing but ints.
 *
 * <p>A whole number from {@link #LEAST_PLAIN} up is its own, <em>plain</em>, word. Any other value
 * is numbered in a {@link ValueSet}, and its word counts up from {@link #NULL}.
 */
final class KeyEncoder {
  static final int NULL = Integer.MIN_VALUE;
  static final int LEAST_PLAIN = -(1 << 30);

  /** The word of a value that is looked up and was never added. */
  private static final int ABSENT = LEAST_PLAIN - 1;

  private final ValueSet numbered;
  private final MemoryScope memory;
  private @Nullable TextDictionary cachedDictionary;
  private @Nullable TextDictionary lastDictionary;

  /** The word for each code of the cached dictionary, or 0 until that code is met. */
  private int[] wordOfCode = {};

  /** While this holds, a code that was not met yet is a new value, and no text need be read. */
  private boolean cacheIsComplete = true;

  KeyEncoder(SqlType type, MemoryScope memory) {
    numbered = new ValueSet(type, memory);
    this.memory = memory;
  }

  /** Returns the values added so far whose words are not plain. */
  ValueSet numbered() {
    return numbered;
  }

  /** Writes the word of each row at {@code words[offset + row * stride]}. */
  void encode(Vector vector, int count, boolean adding, int[] words, int offset, int stride) {
    int mask = vector.indexMask();
    if (vector instanceof IntVector ints) {
      int[] values = ints.values();
      for (int row = 0; row < count; row++) {
        int value = values[row & mask];
        words[offset + row * stride] = value >= LEAST_PLAIN ? value : number(vector, row, adding);
      }
    } else if (vector instanceof ExactVector || vector instanceof DoubleVector) {
      double[] values =
          vector instanceof ExactVector exact ? exact.values() : ((DoubleVector) vector).values();
      for (int row = 0; row < count; row++) {
        double value = values[row & mask];
        int whole = (int) value;
        words[offset + row * stride] =
            whole == value && whole >= LEAST_PLAIN ? whole : number(vector, row, adding);
      }
    } else if (vector instanceof TextVector text && useCache(text.dictionary())) {
      int[] codes = text.codes();
      int[] known = wordOfCode;
      for (int row = 0; row < count; row++) {
        int word = known[codes[row & mask]];
        words[offset + row * stride] = word != 0 ? word : numberCode(text, row, adding);
      }
    } else {
      cacheIsComplete &= !adding;
      for (int row = 0; row < count; row++) {
        words[offset + row * stride] = number(vector, row, adding);
      }
    }
    if (vector.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        if (vector.isNull(row)) {
          words[offset + row * stride] = NULL;
        }
      }
    }
  }

  /** Moves the cache to another dictionary only once two batches in a row have had it. */
  @SuppressWarnings("ReferenceEquality")
  private boolean useCache(@Nullable TextDictionary dictionary) {
    boolean settled = cachedDictionary == null || dictionary == lastDictionary;
    lastDictionary = dictionary;
    if (dictionary != null && dictionary != cachedDictionary && settled) {
      memory.unreserve(4.0 * wordOfCode.length);
      wordOfCode = Growth.ints(dictionary.size() + 1, memory);
      cachedDictionary = dictionary;
      cacheIsComplete = numbered.size() == 0;
    }
    return dictionary != null && dictionary == cachedDictionary;
  }

  private int numberCode(TextVector text, int row, boolean adding) {
    if (text.isNull(row)) {
      return NULL;
    }
    int word = cacheIsComplete ? newWord(text, row, adding) : number(text, row, adding);
    wordOfCode[text.code(row)] = word;
    return word;
  }

  private int number(Vector vector, int row, boolean adding) {
    if (vector.isNull(row)) {
      return NULL;
    }
    int found = numbered.find(vector, row);
    return found >= 0 ? NULL + 1 + found : newWord(vector, row, adding);
  }

  private int newWord(Vector vector, int row, boolean adding) {
    return adding ? NULL + 1 + numbered.add(vector, row) : ABSENT;
  }
}
