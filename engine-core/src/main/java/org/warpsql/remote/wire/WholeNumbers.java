package org.warpsql.remote.wire;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.remote.wire.ColumnType.Kind;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads integers, decimals, dates and times, of 1 to 16 bytes, as our stored numbers. */
final class WholeNumbers {
  private static final int WORD = Integer.BYTES;

  private final ByteCursor input;
  private final ColumnLayout column;
  private final boolean signed;

  private WholeNumbers(ByteCursor input, ColumnLayout column) {
    this.input = input;
    this.column = column;
    Kind kind = column.type().kind();
    signed = kind != Kind.UNSIGNED && kind != Kind.DATE && kind != Kind.DATE_TIME;
  }

  static Vector read(ByteCursor input, ColumnLayout column, SqlType type) {
    WholeNumbers numbers = new WholeNumbers(input, column);
    if (type.layout() == Layout.INT) {
      return numbers.narrow(type);
    }
    boolean isWords = numbers.signed && column.width() == 2 * WORD && column.type().unit() == 1;
    return isWords ? numbers.words(type) : numbers.exact(type);
  }

  /** The server may use a wider type than ours, but the value fits its lowest word. */
  private Vector narrow(SqlType type) {
    int[] values = new int[column.rows()];
    int width = Math.min(column.width(), WORD);
    for (int row = 0; row < values.length; row++) {
      int at = column.start() + row * column.width();
      values[row] = signed ? input.signed(at, width) : input.unsigned(at, width);
    }
    return new IntVector(type, values);
  }

  private Vector words(SqlType type) {
    int[] words = new int[2 * column.rows()];
    for (int index = 0; index < words.length; index++) {
      words[index] = input.signed(column.start() + index * WORD, WORD);
    }
    return ExactVector.ofWords(type, words);
  }

  private Vector exact(SqlType type) {
    ExactVector values = new ExactVector(type, new double[column.rows()]);
    double unit = column.type().unit();
    for (int row = 0; row < column.rows(); row++) {
      int at = column.start() + row * column.width();
      double value = nearest(at) * unit;
      if (Exact.isSmall(value)) {
        values.set(row, value);
      } else {
        values.setBig(row, big(at).multiply(Exact.toBig(unit)));
      }
    }
    return values;
  }

  /** Returns a value that is exact if it is small. */
  private double nearest(int at) {
    int width = Math.min(column.width(), WORD);
    int top = at + column.width() - width;
    double value = signed ? input.signed(top, width) : Exact.unsigned(input.unsigned(top, width));
    for (int word = top - WORD; word >= at; word -= WORD) {
      value = value * Exact.WORD + Exact.unsigned(input.signed(word, WORD));
    }
    return value;
  }

  private BigInteger big(int at) {
    byte[] highestFirst = new byte[column.width()];
    for (int index = 0; index < highestFirst.length; index++) {
      highestFirst[index] = input.bytes[at + highestFirst.length - 1 - index];
    }
    return signed ? new BigInteger(highestFirst) : new BigInteger(1, highestFirst);
  }
}
