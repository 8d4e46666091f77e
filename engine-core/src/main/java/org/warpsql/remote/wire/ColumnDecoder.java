package org.warpsql.remote.wire;

import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.io.Utf8;
import org.warpsql.remote.wire.ColumnType.Kind;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.TextColumnBuilder;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Turns the columns of one block into vectors, or text straight into codes. */
final class ColumnDecoder {
  private final ByteCursor input;
  private final Field field;

  /** The bytes of each row's text. */
  private record Spans(int[] starts, int[] ends) {}

  /** Takes the block's bytes, and the column that is being filled. */
  ColumnDecoder(ByteCursor input, Field field) {
    this.input = input;
    this.field = field;
  }

  /**
   * Appends a column.
   *
   * @param flags a further column that is not 0 in the rows that are NULL, if there is one
   */
  void append(ColumnLayout column, @Nullable ColumnLayout flags, ColumnBuilder target) {
    boolean[] nulls = new boolean[column.rows()];
    if (flags != null) {
      IntVector flagged = (IntVector) vector(flags, SqlType.INTEGER);
      for (int row = 0; row < nulls.length; row++) {
        nulls[row] = flagged.get(row) != 0;
      }
    }
    if (isText(column.type().bare()) && field.type().equals(SqlType.VARCHAR)) {
      appendTexts(spans(column, nulls), nulls, (TextColumnBuilder) target);
    } else {
      target.append(vector(column, field.type(), nulls), 0, nulls.length);
    }
  }

  private void appendTexts(Spans spans, boolean[] nulls, TextColumnBuilder target) {
    int[] codes = new int[nulls.length];
    int checked = 0;
    for (int row = 0; row < codes.length; row++) {
      if (!nulls[row]) {
        codes[row] = target.intern(input.bytes, spans.starts[row], spans.ends[row]);
      }
      if (codes[row] > checked) {
        checked = codes[row];
        checkText(spans, row);
      }
    }
    target.appendCodes(codes, codes.length);
  }

  private Vector vector(ColumnLayout column, SqlType type) {
    return vector(column, type, new boolean[column.rows()]);
  }

  /** Adds the column's own NULLs to those that are known, and reads the other rows. */
  private Vector vector(ColumnLayout column, SqlType type, boolean[] nulls) {
    Vector values =
        switch (column.type().kind()) {
          case NULLABLE -> vector(unwrap(column, nulls), type, nulls);
          case LOW_CARDINALITY ->
              vector(column.part(), type).gather(indexes(column, nulls), 0, nulls.length);
          case STRING, FIXED_STRING -> texts(spans(column, nulls), type, nulls);
          case ENUM -> positions(column, type, nulls);
          case UUID -> uuids(column, type);
          case FLOAT -> reals(column, type);
          case ARRAY -> lists(column, type);
          case TUPLE -> structs(column, type);
          case SIGNED, UNSIGNED, DECIMAL, DATE, DATE32, DATE_TIME, DATE_TIME64 ->
              WholeNumbers.read(input, column, type);
        };
    for (int row = 0; row < nulls.length; row++) {
      if (nulls[row]) {
        values.setNull(row);
      }
    }
    return values;
  }

  private ColumnLayout unwrap(ColumnLayout nullable, boolean[] nulls) {
    for (int row = 0; row < nulls.length; row++) {
      nulls[row] |= input.bytes[nullable.start() + row] != 0;
    }
    return nullable.part();
  }

  /** In a dictionary that allows NULL, the first entry stands for it. */
  private int[] indexes(ColumnLayout column, boolean[] nulls) {
    int[] indexes = new int[nulls.length];
    boolean nullable = column.type().isNullable();
    int width = Math.min(column.width(), Integer.BYTES);
    for (int row = 0; row < indexes.length; row++) {
      int index = input.unsigned(column.start() + row * column.width(), width);
      if (index < 0 || index >= column.part().rows()) {
        throw NativeReader.malformed();
      }
      indexes[row] = index;
      nulls[row] |= nullable && index == 0;
    }
    return indexes;
  }

  private static boolean isText(ColumnType type) {
    return type.kind() == Kind.STRING || type.kind() == Kind.FIXED_STRING;
  }

  private Spans spans(ColumnLayout column, boolean[] nulls) {
    Kind kind = column.type().kind();
    if (kind == Kind.NULLABLE) {
      return spans(unwrap(column, nulls), nulls);
    }
    Spans spans = new Spans(new int[nulls.length], new int[nulls.length]);
    if (kind == Kind.LOW_CARDINALITY) {
      Spans entries = spans(column.part(), new boolean[column.part().rows()]);
      int[] indexes = indexes(column, nulls);
      for (int row = 0; row < nulls.length; row++) {
        spans.starts[row] = entries.starts[indexes[row]];
        spans.ends[row] = entries.ends[indexes[row]];
      }
      return spans;
    }
    ByteCursor texts = new ByteCursor(input.bytes, column.start(), input.bytes.length);
    for (int row = 0; row < nulls.length; row++) {
      int start = texts.skip(kind == Kind.STRING ? texts.length() : column.width());
      int end = texts.position();
      while (kind == Kind.FIXED_STRING && end > start && input.bytes[end - 1] == 0) {
        end--;
      }
      spans.starts[row] = start;
      spans.ends[row] = end;
    }
    return spans;
  }

  private Vector texts(Spans spans, SqlType type, boolean[] nulls) {
    TextVector texts = new TextVector(type, nulls.length);
    for (int row = 0; row < nulls.length; row++) {
      if (!nulls[row]) {
        checkText(spans, row);
        int start = spans.starts[row];
        texts.set(row, Host.get().decodeUtf8(input.bytes, start, spans.ends[row] - start));
      }
    }
    return texts;
  }

  private void checkText(Spans spans, int row) {
    if (!Utf8.isValid(input.bytes, spans.starts[row], spans.ends[row])) {
      throw new WarpException(
          ErrorCode.CONVERSION,
          "Column \""
              + field.name()
              + "\" holds bytes that are not UTF-8. Read it through a view on the server that"
              + " applies hex() to it.");
    }
  }

  private Vector positions(ColumnLayout column, SqlType type, boolean[] nulls) {
    int[] positions = new int[nulls.length];
    for (int row = 0; row < nulls.length; row++) {
      int number = input.signed(column.start() + row * column.width(), column.width());
      positions[row] = nulls[row] ? 0 : Collections.binarySearch(column.type().members(), number);
      if (positions[row] < 0) {
        throw NativeReader.malformed();
      }
    }
    return new IntVector(type, positions);
  }

  /** A UUID is two numbers of 64 bits, the upper one first. */
  private Vector uuids(ColumnLayout column, SqlType type) {
    TextVector texts = new TextVector(type, column.rows());
    for (int row = 0; row < column.rows(); row++) {
      StringBuilder text = new StringBuilder();
      for (int place = 0; place < column.width(); place++) {
        int value = input.bytes[column.start() + row * column.width() + (place ^ 7)];
        text.append(place >= 4 && place <= 10 && place % 2 == 0 ? "-" : "");
        text.append(Character.forDigit(value >> 4 & 15, 16));
        text.append(Character.forDigit(value & 15, 16));
      }
      texts.set(row, text.toString());
    }
    return texts;
  }

  private Vector reals(ColumnLayout column, SqlType type) {
    double[] values = new double[column.rows()];
    Host host = Host.get();
    for (int row = 0; row < values.length; row++) {
      int at = column.start() + row * column.width();
      int low = input.signed(at, Integer.BYTES);
      values[row] =
          column.width() == Float.BYTES
              ? Float.intBitsToFloat(low)
              : host.doubleFromWords(input.signed(at + Integer.BYTES, Integer.BYTES), low);
    }
    return new DoubleVector(type, values);
  }

  private Vector lists(ColumnLayout column, SqlType type) {
    int[] offsets = new int[column.rows() + 1];
    for (int row = 0; row < column.rows(); row++) {
      offsets[row + 1] = input.signed(column.start() + row * column.width(), Integer.BYTES);
      if (offsets[row + 1] < offsets[row]) {
        throw NativeReader.malformed();
      }
    }
    return Nested.lists(type, new Nested.Elements(offsets, vector(column.part(), type.element())));
  }

  private Vector structs(ColumnLayout column, SqlType type) {
    Vector[] fields = new Vector[column.parts().size()];
    for (int index = 0; index < fields.length; index++) {
      fields[index] = vector(column.parts().get(index), type.fields().get(index).type());
    }
    return Nested.structs(type, fields, column.rows());
  }
}
