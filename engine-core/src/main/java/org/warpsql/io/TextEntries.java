package org.warpsql.io;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.TextColumnBuilder;
import org.warpsql.type.SqlType;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Texts end to end. Each is looked up in the column's dictionary once, when a row first uses it.
 */
public final class TextEntries implements Entries {
  private final SqlType type;
  private final byte[] bytes;
  private final int[] offsets;

  /** The code of entry {@code i} in place {@code i + 1}, or 0 until a row has used it. */
  private int[] codes = {};

  /** Wraps UTF-8 in which entry {@code i} spans {@code offsets[i]..offsets[i + 1]}. */
  public TextEntries(SqlType type, byte[] bytes, int[] offsets) {
    this.type = type;
    this.bytes = bytes;
    this.offsets = offsets;
  }

  /** Takes text or blobs as a file has them, with offsets that are not yet known to be sound. */
  public static TextEntries ofFile(SqlType type, byte[] bytes, int[] offsets) {
    int previous = 0;
    for (int offset : offsets) {
      if (offset < previous || offset > bytes.length) {
        throw new WarpException(ErrorCode.BAD_INPUT, "The file is damaged: text lies outside it");
      }
      previous = offset;
    }
    return type.equals(SqlType.BLOB)
        ? ofSingleBytes(type, bytes, offsets)
        : new TextEntries(type, bytes, offsets);
  }

  /** Makes a character of each byte: by Windows-1252 for text, and by Latin-1 for a BLOB. */
  public static TextEntries ofSingleBytes(SqlType type, byte[] bytes, int[] offsets) {
    boolean windows = type.equals(SqlType.VARCHAR);
    int size = offsets.length - 1;
    double room = 0;
    for (int position = offsets[0]; position < offsets[size]; position++) {
      room += bytes[position] < 0 ? 3 : 1;
    }
    if (room >= Integer.MAX_VALUE) {
      throw new WarpException(ErrorCode.LIMIT, "A block of the source passes 2 GiB as UTF-8");
    }
    byte[] encoded = new byte[(int) room];
    int[] encodedOffsets = new int[offsets.length];
    int end = 0;
    for (int entry = 0; entry < size; entry++) {
      for (int position = offsets[entry]; position < offsets[entry + 1]; position++) {
        end = Utf8.write(Utf8.character(bytes[position], windows), encoded, end);
      }
      encodedOffsets[entry + 1] = end;
    }
    return new TextEntries(type, encoded, encodedOffsets);
  }

  public SqlType type() {
    return type;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int[] offsets() {
    return offsets;
  }

  @Override
  public int size() {
    return offsets.length - 1;
  }

  public String text(int entry) {
    checkValid(entry);
    return Host.get().decodeUtf8(bytes, offsets[entry], offsets[entry + 1] - offsets[entry]);
  }

  @Override
  public Vector gather(int[] indexes, int count) {
    TextVector vector = new TextVector(type, count);
    for (int row = 0; row < count; row++) {
      vector.setBoxed(row, indexes[row] < 0 ? null : text(indexes[row]));
    }
    return vector;
  }

  /** Appends rows. Every call on these entries must give the same builder. */
  @Override
  public void appendTo(ColumnBuilder builder, int[] indexes, int count) {
    TextColumnBuilder column = (TextColumnBuilder) builder;
    if (codes.length == 0) {
      codes = new int[size() + 1];
    }
    for (int row = recode(indexes, 0, count); row < count; row = recode(indexes, row, count)) {
      codes[indexes[row] + 1] = intern(column, indexes[row]);
    }
    column.appendCodes(indexes, count);
  }

  /** Turns indexes into codes, up to the first row whose entry has none yet, which it returns. */
  private int recode(int[] indexes, int start, int count) {
    int[] known = codes;
    for (int row = start; row < count; row++) {
      int code = known[indexes[row] + 1];
      if (code == 0 && indexes[row] >= 0) {
        return row;
      }
      indexes[row] = code;
    }
    return count;
  }

  private int intern(TextColumnBuilder column, int entry) {
    checkValid(entry);
    return column.intern(bytes, offsets[entry], offsets[entry + 1]);
  }

  private void checkValid(int entry) {
    if (!Utf8.isValid(bytes, offsets[entry], offsets[entry + 1])) {
      throw new WarpException(ErrorCode.BAD_INPUT, "some of its text is not valid UTF-8");
    }
  }
}
