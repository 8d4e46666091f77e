package org.warpsql.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.type.SqlType;

/**
 * Text, BLOB and nested values: codes into a dictionary for as long as possible, and strings
 * otherwise.
 *
 * <p>An empty vector takes the dictionary of the first value copied into it, and turns to strings
 * when it is given a value from anywhere else. So text stays encoded through joins, groupings and
 * sorts with no code of theirs. The dictionary must outlive the vector: the query holds its tables.
 */
public final class TextVector extends Vector {
  private static final int[] NO_CODES = {};
  private static final String[] NO_STRINGS = {};
  private static final int BYTES_PER_STRING = 48;

  private final boolean hasTwins = type().packsEqualValuesApart();
  private @Nullable TextDictionary dictionary;
  private int[] codes = NO_CODES;
  private String[] strings = NO_STRINGS;

  /** Makes a vector to be filled. */
  public TextVector(SqlType type, int capacity) {
    super(type, capacity);
  }

  /** Wraps codes without a copy. The caller marks the NULL rows. */
  public TextVector(SqlType type, TextDictionary dictionary, int[] codes) {
    super(type, codes.length);
    this.dictionary = dictionary;
    this.codes = codes;
  }

  /** Returns the dictionary, or null if the vector holds strings. */
  public @Nullable TextDictionary dictionary() {
    return dictionary;
  }

  /** Returns a row's code, in a vector that has a dictionary. */
  public int code(int row) {
    return codes[row & indexMask()];
  }

  /** Returns the codes, to be indexed through {@link #indexMask}. */
  public int[] codes() {
    return codes;
  }

  public String get(int row) {
    if (dictionary != null) {
      return dictionary.text(code(row));
    }
    String text = strings.length == 0 ? null : strings[row & indexMask()];
    return text == null ? "" : text;
  }

  public void set(int row, String text) {
    if (strings.length == 0) {
      turnToStrings();
    }
    strings[row] = text;
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    TextVector that = (TextVector) other;
    if (hasTwins) {
      return CodePoints.compare(
          Packing.comparable(get(row)), Packing.comparable(that.get(otherRow)));
    }
    if (dictionary != null && dictionary == that.dictionary) {
      return dictionary.compare(code(row), that.code(otherRow));
    }
    return CodePoints.compare(get(row), that.get(otherRow));
  }

  @Override
  public int hash(int row) {
    if (hasTwins) {
      return Hashing.ofInt(Packing.comparable(get(row)).hashCode());
    }
    return Hashing.ofInt(dictionary == null ? get(row).hashCode() : dictionary.textHash(code(row)));
  }

  @Override
  public double sizeInBytes() {
    double bytes = 5.0 * capacity();
    for (String text : strings) {
      bytes += text == null ? 0 : BYTES_PER_STRING + text.length();
    }
    return bytes;
  }

  @Override
  Object box(int row) {
    return get(row);
  }

  @Override
  void unbox(int row, Object value) {
    set(row, (String) value);
  }

  @Override
  void copyValue(int row, Vector source, int sourceRow) {
    TextVector that = (TextVector) source;
    if (canShareCodes(that)) {
      codes[row] = that.code(sourceRow);
    } else {
      set(row, that.get(sourceRow));
    }
  }

  @Override
  boolean copyValues(int row, Vector source, int sourceRow, int count) {
    TextVector that = (TextVector) source;
    if (!canShareCodes(that)) {
      return false;
    }
    System.arraycopy(that.codes, sourceRow, codes, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    if (dictionary != null) {
      return new TextVector(
          type(), dictionary, Gather.ints(codes, indexMask(), rows, offset, count));
    }
    TextVector result = new TextVector(type(), count);
    if (strings.length > 0) {
      result.strings = Gather.objects(strings, indexMask(), rows, offset, new String[count]);
    }
    return result;
  }

  @Override
  void resizeValues(int newCapacity) {
    if (dictionary != null) {
      codes = Arrays.copyOf(codes, newCapacity);
    } else if (strings.length > 0) {
      strings = Arrays.copyOf(strings, newCapacity);
    }
  }

  /** Takes the source's dictionary if this vector holds nothing yet. */
  private boolean canShareCodes(TextVector source) {
    if (dictionary == null && strings.length == 0 && source.dictionary != null) {
      dictionary = source.dictionary;
      codes = new int[capacity()];
    }
    return dictionary != null && dictionary == source.dictionary;
  }

  private void turnToStrings() {
    strings = new String[capacity()];
    if (dictionary != null) {
      for (int row = 0; row < codes.length; row++) {
        strings[row] = dictionary.text(codes[row]);
      }
      dictionary = null;
      codes = NO_CODES;
    }
  }
}
