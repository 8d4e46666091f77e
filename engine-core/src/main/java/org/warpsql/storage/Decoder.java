package org.warpsql.storage;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Turns the codes of one domain into vectors. */
final class Decoder {
  private final SqlType type;
  private final Encoding encoding;
  private boolean exactInDoubles;
  private boolean isShiftedLong;
  private int baseUpperWord;
  private double base;
  private double step;
  private int baseWord;
  private int stepWord;

  Decoder(SqlType type, Domain domain) {
    this.type = type;
    encoding = domain.encoding();
    if (encoding instanceof Encoding.Linear linear) {
      BigInteger reach = linear.step().multiply(domain.maximumCode());
      exactInDoubles =
          Exact.isSmall(linear.base())
              && Exact.isSmall(reach)
              && Exact.isSmall(linear.base().add(reach));
      base = Exact.toDouble(linear.base());
      step = Exact.toDouble(linear.step());
      isShiftedLong =
          linear.step().equals(BigInteger.ONE)
              && domain.planeCount() == 2
              && linear.base().bitLength() < Long.SIZE
              && linear.base().add(reach).bitLength() < Long.SIZE;
      baseUpperWord = linear.base().shiftRight(Integer.SIZE).intValue();
      baseWord = linear.base().intValue();
      stepWord = linear.step().intValue();
    }
  }

  /**
   * Decodes one array of words for each plane.
   *
   * @param owned whether the arrays may be overwritten
   */
  Vector decode(int[][] planes, int count, boolean mayHaveNulls, boolean owned) {
    Vector vector = values(planes, count, owned && !mayHaveNulls);
    if (mayHaveNulls) {
      int[] present = ChunkWriter.presence(planes, count);
      for (int row = 0; row < count; row++) {
        if (present[row] == 0) {
          vector.setNull(row);
        }
      }
    }
    return vector;
  }

  private Vector values(int[][] planes, int count, boolean inPlace) {
    if (encoding instanceof Encoding.Text text) {
      return type.layout() == Layout.INTERVAL
          ? intervals(text.dictionary(), planes[0], count)
          : new TextVector(type, text.dictionary(), planes[0]);
    }
    if (!(encoding instanceof Encoding.Linear linear)) {
      return doublesFromBits(planes[0], planes[1], count);
    }
    if (type.layout() == Layout.INT) {
      int[] codes = planes[planes.length - 1];
      return new IntVector(type, words(codes, count, inPlace ? codes : new int[count]));
    }
    if (type.layout() == Layout.DOUBLE) {
      return scaledDoubles(wholes(planes, count), linear.decimalScale());
    }
    if (exactInDoubles) {
      return new ExactVector(type, wholes(planes, count));
    }
    return isShiftedLong ? longs(planes[0], planes[1], count) : largeWholes(linear, planes, count);
  }

  /** Adds the base to each code, a word at a time. */
  private Vector longs(int[] highs, int[] lows, int count) {
    int[] words = new int[2 * count];
    for (int row = 0; row < count; row++) {
      int low = lows[row] + baseWord;
      int carry = (low ^ Integer.MIN_VALUE) < (baseWord ^ Integer.MIN_VALUE) ? 1 : 0;
      int present = (highs[row] | lows[row]) == 0 ? 0 : -1;
      words[2 * row] = low & present;
      words[2 * row + 1] = (highs[row] + baseUpperWord + carry) & present;
    }
    return ExactVector.ofWords(type, words);
  }

  private int[] words(int[] codes, int count, int[] values) {
    int start = baseWord;
    int factor = stepWord;
    for (int row = 0; row < count; row++) {
      values[row] = start + factor * codes[row];
    }
    return values;
  }

  private double[] wholes(int[][] planes, int count) {
    double[] values = new double[count];
    double start = base;
    double factor = step;
    int[] low = planes[planes.length - 1];
    for (int row = 0; row < count; row++) {
      int code = low[row];
      values[row] = start + factor * (code + (code >>> 31) * Exact.WORD);
    }
    if (planes.length > 1) {
      int[] high = planes[0];
      double weight = factor * Exact.WORD;
      for (int row = 0; row < count; row++) {
        values[row] += weight * high[row];
      }
    }
    return values;
  }

  private Vector scaledDoubles(double[] values, int scale) {
    if (scale > 0) {
      double divisor = DoublePacker.powerOfTen(scale);
      for (int row = 0; row < values.length; row++) {
        values[row] /= divisor;
      }
      if (type.kind() == TypeKind.FLOAT) {
        for (int row = 0; row < values.length; row++) {
          values[row] = DoublePacker.nearestFloat(values[row]);
        }
      }
    }
    return new DoubleVector(type, values);
  }

  private Vector largeWholes(Encoding.Linear linear, int[][] planes, int count) {
    ExactVector vector = new ExactVector(type, new double[count]);
    for (int row = 0; row < count; row++) {
      BigInteger code = Limbs.code(planes, row);
      if (code.signum() != 0) {
        vector.setBig(row, linear.base().add(linear.step().multiply(code)));
      }
    }
    return vector;
  }

  private Vector doublesFromBits(int[] highs, int[] lows, int count) {
    Host host = Host.get();
    double[] values = new double[count];
    for (int row = 0; row < count; row++) {
      int negative = ~highs[row] >> 31;
      values[row] =
          host.doubleFromWords(highs[row] ^ (negative | Integer.MIN_VALUE), lows[row] ^ negative);
    }
    return new DoubleVector(type, values);
  }

  /** Returns the text that stands for an interval in a dictionary. */
  static String spell(Interval interval) {
    return interval.months() + " " + interval.days() + " " + Exact.toBig(interval.micros());
  }

  private static Vector intervals(Dictionary dictionary, int[] codes, int count) {
    IntervalVector vector = new IntervalVector(count);
    for (int row = 0; row < count; row++) {
      if (codes[row] != 0) {
        String text = dictionary.text(codes[row]);
        int first = text.indexOf(' ');
        int second = text.lastIndexOf(' ');
        vector.set(
            row,
            new Interval(
                Integer.parseInt(text.substring(0, first)),
                Integer.parseInt(text.substring(first + 1, second)),
                Host.get().parseDouble(text.substring(second + 1))));
      }
    }
    return vector;
  }
}
