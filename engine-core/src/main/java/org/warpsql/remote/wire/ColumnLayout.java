package org.warpsql.remote.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * Where the values of one column of a block lie. Finding it decodes nothing, so it is cheap to try
 * again when more bytes have come.
 *
 * @param start where the column's own values start: numbers, texts, NULL flags, the ends of arrays,
 *     or indexes into a dictionary
 * @param width the bytes of each of those, or 0 if they vary
 * @param parts the values under a Nullable, a dictionary, the elements of arrays, or a tuple's
 *     fields
 */
record ColumnLayout(ColumnType type, int rows, int start, int width, List<ColumnLayout> parts) {
  private static final int OFFSET_BYTES = 8;

  /** Passes a whole column. The result means nothing if the cursor is then short. */
  static ColumnLayout find(ColumnType type, int rows, ByteCursor input) {
    if (rows > 0) {
      skipVersions(type, input);
    }
    return values(type, rows, input);
  }

  ColumnLayout part() {
    return parts.get(0);
  }

  /** A column starts with the version of each of its dictionaries, however deep they lie. */
  private static void skipVersions(ColumnType type, ByteCursor input) {
    if (type.kind() == ColumnType.Kind.LOW_CARDINALITY) {
      input.count();
    }
    type.children().forEach(child -> skipVersions(child, input));
  }

  private static ColumnLayout values(ColumnType type, int rows, ByteCursor input) {
    int start = input.position();
    int width = type.width();
    List<ColumnLayout> parts = new ArrayList<>();
    switch (type.kind()) {
      case STRING -> {
        for (int row = 0; row < rows && !input.isShort(); row++) {
          input.skip(input.length());
        }
      }
      case NULLABLE -> {
        width = 1;
        input.skip(rows);
        parts.add(values(type.child(), rows, input));
      }
      case ARRAY -> {
        width = OFFSET_BYTES;
        input.skip((double) width * Math.max(0, rows - 1));
        parts.add(values(type.child(), rows == 0 ? 0 : input.count(), input));
      }
      case TUPLE -> type.children().forEach(child -> parts.add(values(child, rows, input)));
      case LOW_CARDINALITY -> {
        // The lowest two bits of the flags give the size of an index.
        width = rows == 0 ? 1 : 1 << (input.count() & 3);
        parts.add(values(type.bare(), rows == 0 ? 0 : input.count(), input));
        input.skip(rows == 0 ? 0 : OFFSET_BYTES);
        start = input.skip((double) width * rows);
      }
      default -> input.skip((double) width * rows);
    }
    return new ColumnLayout(type, rows, start, width, parts);
  }
}
