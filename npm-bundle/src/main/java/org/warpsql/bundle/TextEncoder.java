package org.warpsql.bundle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Int8Array;
import org.teavm.jso.typedarrays.Uint8Array;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.DictionaryBuilder;
import org.warpsql.vector.ItemBuffer;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextDictionary;
import org.warpsql.vector.TextVector;

/**
 * Collects the texts of a result column as UTF-8. Encoded text is copied from its dictionary as
 * bytes, once for each code that occurs, and is never made into a string on this side.
 */
final class TextEncoder {
  private static final int MAX_BYTES = 1 << 30;

  /** A table of codes is worth clearing only if it is not much longer than the result. */
  private static final int MAX_CODES_PER_ROW = 64;

  private static final byte[] NO_BYTES = {};
  private static final int[] NO_INTS = {};

  private final int rowCount;
  private final MemoryScope memory;
  private byte[] bytes = NO_BYTES;
  private int[] offsets = NO_INTS;
  private int size;
  private int end;

  /** The dictionary whose codes are remembered, and for each its index plus 1, or 0 if unseen. */
  private @Nullable TextDictionary remembered;

  private int[] seen = NO_INTS;
  private @Nullable DictionaryBuilder knownItems;

  TextEncoder(int rowCount, MemoryScope memory) {
    this.rowCount = rowCount;
    this.memory = memory;
  }

  /** Stores the index of each row's text in {@code indexes}, from {@code start}. */
  void write(TextVector vector, int count, int[] indexes, int start) {
    if (vector.isConstant()) {
      Arrays.fill(indexes, start, start + count, add(vector.get(0)));
      return;
    }
    TextDictionary dictionary = vector.dictionary();
    if (dictionary != null && remember(dictionary)) {
      int[] codes = vector.codes();
      for (int row = 0; row < count; row++) {
        int code = codes[row];
        if (seen[code] == 0) {
          seen[code] = add(dictionary, code) + 1;
        }
        indexes[start + row] = seen[code] - 1;
      }
      return;
    }
    for (int row = 0; row < count; row++) {
      if (!vector.isNull(row)) {
        indexes[start + row] =
            dictionary == null ? add(vector.get(row)) : add(dictionary, vector.code(row));
      }
    }
  }

  /** Appends a text, and returns its index. */
  int add(String text) {
    makeRoom(CodePoints.utf8Length(text));
    end = CodePoints.writeUtf8(text, bytes, end);
    return endText();
  }

  /** Returns the index of the text in an item. A column's texts must all be added in this way. */
  int addItem(ItemBuffer items, int entry) {
    if (knownItems == null) {
      knownItems = new DictionaryBuilder(memory);
    }
    byte[] source = items.bytes();
    int last = items.start(entry + 1) - 1;
    int index = knownItems.intern(source, items.start(entry), last) - 1;
    if (index < size) {
      return index;
    }
    makeRoom(last - items.start(entry));
    for (int position = items.start(entry) + 1; position < last; position++) {
      boolean isEscaped = source[position] == Packing.ESCAPE;
      bytes[end++] = isEscaped ? (byte) (source[++position] - 1) : source[position];
    }
    return endText();
  }

  private int add(TextDictionary dictionary, int code) {
    if (!(dictionary instanceof Dictionary stored)) {
      return add(dictionary.text(code));
    }
    byte[] source = stored.bytes().bytes();
    int[] bounds = stored.offsets().ints();
    makeRoom(bounds[code + 1] - bounds[code]);
    for (int index = bounds[code]; index < bounds[code + 1]; index++) {
      bytes[end++] = source[index];
    }
    return endText();
  }

  /** Returns a {@code TextData}. */
  JSObject finish() {
    PlainObject texts = PlainObject.create();
    texts.set("bytes", unsigned(Arrays.copyOf(bytes, end)));
    texts.set("offsets", Int32Array.fromJavaArray(Arrays.copyOf(offsets, size + 1)));
    return texts;
  }

  /** Returns a view, not a copy. */
  static Uint8Array unsigned(byte[] bytes) {
    return new Uint8Array(Int8Array.fromJavaArray(bytes).getBuffer());
  }

  private boolean remember(TextDictionary dictionary) {
    if (remembered == null && dictionary.size() / MAX_CODES_PER_ROW <= rowCount) {
      memory.reserve(4.0 * dictionary.size());
      seen = new int[dictionary.size() + 1];
      remembered = dictionary;
    }
    return remembered == dictionary;
  }

  private void makeRoom(int length) {
    if (length > MAX_BYTES - end) {
      throw new WarpException(ErrorCode.LIMIT, "A result column holds more than 1 GiB of text");
    }
    if (end + length > bytes.length) {
      int capacity = (int) Math.min(MAX_BYTES, 2.0 * (end + length) + 256);
      memory.reserve(capacity - bytes.length);
      bytes = Arrays.copyOf(bytes, capacity);
    }
    if (size + 2 > offsets.length) {
      int capacity = 2 * size + 64;
      memory.reserve(4.0 * (capacity - offsets.length));
      offsets = Arrays.copyOf(offsets, capacity);
    }
  }

  private int endText() {
    offsets[size + 1] = end;
    return size++;
  }
}
