package org.warpsql.vector;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.CodePoints;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/**
 * How one value is written inside a nested value: as an <em>item</em>, a short text that starts
 * with a tag, shows where it ends, and sorts as the value does, with NULL last.
 *
 * <p>A LIST or an ARRAY is the items of its elements, end to end. A STRUCT is those of its fields,
 * a MAP is a list of structs of a key and a value, and a UNION is its member's number and value. So
 * a nested value is dictionary text, and is stored, grouped, joined and sorted as such. The form is
 * private to a running engine.
 */
public final class Packing {
  /** Ends a text or a nested value. It sorts before any item. */
  public static final char END = 0;

  /** Stands before an {@link #END} or another escape inside a text, which is then one greater. */
  public static final char ESCAPE = 1;

  /** The tag of zero. Other whole numbers add or subtract their count of digits in base 128. */
  public static final char ZERO = 0x30;

  public static final char TEXT = 0x60;
  public static final char NESTED = 0x61;

  /** Holds whole numbers up to an {@link #END}: the two that order a span, its months and days. */
  public static final char INTERVAL = 0x62;

  /** The tags of the two signs of a double. Its other 63 bits follow. */
  public static final char NEGATIVE_REAL = 0x63;

  public static final char POSITIVE_REAL = 0x64;
  public static final int REAL_DIGITS = 9;
  public static final char NULL = 0x7F;
  public static final String NULL_ITEM = "\u007F";

  private static final int BASE = 128;
  private static final int DIGIT_BITS = 7;
  private static final int DIGIT_MASK = BASE - 1;

  /** A number of this many digits is exact in a double. */
  private static final int SMALL_DIGITS = 7;

  private Packing() {}

  /** Returns the item for one row. */
  public static String item(Vector values, int row) {
    if (values.isNull(row)) {
      return NULL_ITEM;
    }
    if (values instanceof IntVector ints) {
      return whole(ints.get(row));
    }
    if (values instanceof ExactVector exact) {
      return Exact.isSmall(exact.get(row)) ? whole(exact.get(row)) : whole(exact.getBig(row));
    }
    if (values instanceof DoubleVector doubles) {
      return real(doubles.get(row));
    }
    if (values instanceof TextVector texts) {
      return values.type().isNested() ? nest(texts.get(row)) : text(texts.get(row));
    }
    Interval span = ((IntervalVector) values).get(row);
    return span(span, whole(span.months()) + whole(span.days()));
  }

  /** Returns the item for a packed nested value. */
  public static String nest(String packed) {
    return NESTED + packed + END;
  }

  /** Returns the packed value in an item of a nested type that is not NULL. */
  public static String open(String item) {
    return item.substring(1, item.length() - 1);
  }

  /** Returns the item for a text. */
  public static String text(String text) {
    boolean plain = text.indexOf(END) < 0 && text.indexOf(ESCAPE) < 0;
    return TEXT + (plain ? text : text.replace("\1", "\1\2").replace("\0", "\1\1")) + END;
  }

  /** Returns the item for a whole number below 2^53. */
  public static String whole(double value) {
    int flip = value < 0 ? DIGIT_MASK : 0;
    String digits = "";
    for (double rest = Math.abs(value); rest > 0; rest = Math.floor(rest / BASE)) {
      digits = (char) ((int) (rest % BASE) ^ flip) + digits;
    }
    return (char) (value < 0 ? ZERO - digits.length() : ZERO + digits.length()) + digits;
  }

  /** Returns the items of a packed value, in a list that may be changed. */
  public static List<String> items(String packed) {
    List<String> items = new ArrayList<>();
    int start = 0;
    while (start < packed.length()) {
      int end = end(packed, start);
      items.add(packed.substring(start, end));
      start = end;
    }
    return items;
  }

  /** Returns the number of items in a packed value. */
  public static int count(String packed) {
    int count = 0;
    for (int start = 0; start < packed.length(); start = end(packed, start)) {
      count++;
    }
    return count;
  }

  /** Returns the item with this index, from 0, or that of NULL if there is none. */
  public static String itemAt(String packed, int index) {
    int start = 0;
    for (int skipped = 0; skipped < index && start < packed.length(); skipped++) {
      start = end(packed, start);
    }
    return index < 0 || start == packed.length()
        ? NULL_ITEM
        : packed.substring(start, end(packed, start));
  }

  /** Returns the position after the item that starts here. */
  public static int end(String packed, int start) {
    char tag = packed.charAt(start);
    if (tag == TEXT) {
      return packed.indexOf(END, start) + 1;
    }
    if (tag == NESTED || tag == INTERVAL) {
      int position = start + 1;
      while (packed.charAt(position) != END) {
        position = end(packed, position);
      }
      return position + 1;
    }
    return start + 1 + (tag < TEXT ? Math.abs(tag - ZERO) : tag == NULL ? 0 : REAL_DIGITS);
  }

  public static boolean isNull(String item) {
    return item.charAt(0) == NULL;
  }

  /** Stores an item's value in a row of a vector of its type. */
  public static void unpack(String item, Vector target, int row) {
    if (isNull(item)) {
      target.setNull(row);
    } else if (target instanceof IntVector ints) {
      ints.set(row, (int) number(item));
    } else if (target instanceof DoubleVector doubles) {
      doubles.set(row, number(item));
    } else if (target instanceof TextVector texts) {
      texts.set(row, item.charAt(0) == TEXT ? textOf(item) : open(item));
    } else if (target instanceof IntervalVector spans) {
      spans.set(row, intervalOf(item));
    } else if (item.length() <= 1 + SMALL_DIGITS) {
      ((ExactVector) target).set(row, number(item));
    } else {
      ((ExactVector) target).setBig(row, largeOf(item));
    }
  }

  /** Returns an item's value as a constant vector. */
  public static Vector value(String item, SqlType type) {
    Vector value = Vector.allocate(type, 1);
    unpack(item, value, 0);
    return value.asConstant();
  }

  /** Returns the stored number in an item, which is near it if it is past 2^53. */
  public static double number(String item) {
    char tag = item.charAt(0);
    if (tag >= NEGATIVE_REAL) {
      return realOf(item);
    }
    int flip = tag < ZERO ? DIGIT_MASK : 0;
    double magnitude = 0;
    for (int index = 1; index < item.length(); index++) {
      magnitude = magnitude * BASE + (item.charAt(index) ^ flip);
    }
    return tag < ZERO ? -magnitude : magnitude;
  }

  /** Returns the text in an item. */
  public static String textOf(String item) {
    String text = open(item);
    if (text.indexOf(ESCAPE) < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char unit = text.charAt(index);
      plain.append(unit == ESCAPE ? (char) (text.charAt(++index) - 1) : unit);
    }
    return plain.toString();
  }

  /**
   * Returns the item that all values equal to this one share. It differs where a value holds -0, or
   * an interval: one month equals 30 days.
   */
  public static String key(String item) {
    char tag = item.charAt(0);
    if (tag == NESTED) {
      return nest(comparable(open(item)));
    }
    if (tag == INTERVAL) {
      return span(intervalOf(item), whole(0) + whole(0));
    }
    return tag == NEGATIVE_REAL && realOf(item) == 0 ? real(0) : item;
  }

  /** Returns a packed value with each item replaced by its {@link #key}. */
  public static String comparable(String packed) {
    List<String> items = items(packed);
    items.replaceAll(Packing::key);
    return String.join("", items);
  }

  /** Orders two items of one type as their values. */
  public static int compare(String item, String other) {
    return CodePoints.compare(key(item), key(other));
  }

  /** Returns the item for a whole number of any size. */
  public static String whole(BigInteger value) {
    BigInteger magnitude = value.abs();
    int count = (magnitude.bitLength() + DIGIT_BITS - 1) / DIGIT_BITS;
    int flip = value.signum() < 0 ? DIGIT_MASK : 0;
    StringBuilder item = new StringBuilder().append((char) (ZERO + value.signum() * count));
    for (int place = count - 1; place >= 0; place--) {
      int digit = magnitude.shiftRight(DIGIT_BITS * place).intValue() & DIGIT_MASK;
      item.append((char) (digit ^ flip));
    }
    return item.toString();
  }

  private static BigInteger largeOf(String item) {
    int flip = item.charAt(0) < ZERO ? DIGIT_MASK : 0;
    BigInteger magnitude = BigInteger.ZERO;
    for (int index = 1; index < item.length(); index++) {
      BigInteger digit = BigInteger.valueOf(item.charAt(index) ^ flip);
      magnitude = magnitude.shiftLeft(DIGIT_BITS).add(digit);
    }
    return flip == 0 ? magnitude : magnitude.negate();
  }

  /** Returns the item for a double. Every NaN becomes one, which sorts after infinity. */
  public static String real(double value) {
    int high = Double.isNaN(value) ? 0x7FF80000 : Host.get().highWord(value);
    int low = Double.isNaN(value) ? 0 : Host.get().lowWord(value);
    int flip = high < 0 ? DIGIT_MASK : 0;
    char[] item = new char[1 + REAL_DIGITS];
    item[0] = high < 0 ? NEGATIVE_REAL : POSITIVE_REAL;
    for (int index = REAL_DIGITS; index > 0; index--) {
      item[index] = (char) ((low & DIGIT_MASK) ^ flip);
      low = low >>> DIGIT_BITS | high << (Integer.SIZE - DIGIT_BITS);
      high >>>= DIGIT_BITS;
    }
    return new String(item);
  }

  private static double realOf(String item) {
    boolean negative = item.charAt(0) == NEGATIVE_REAL;
    int flip = negative ? DIGIT_MASK : 0;
    int high = 0;
    int low = negative ? 1 : 0;
    for (int index = 1; index <= REAL_DIGITS; index++) {
      high = high << DIGIT_BITS | low >>> (Integer.SIZE - DIGIT_BITS);
      low = low << DIGIT_BITS | (item.charAt(index) ^ flip);
    }
    return Host.get().doubleFromWords(high, low);
  }

  private static String span(Interval span, String parts) {
    return INTERVAL + whole(span.normalizedDays()) + whole(span.normalizedMicros()) + parts + END;
  }

  private static Interval intervalOf(String item) {
    List<String> parts = items(open(item));
    int months = (int) number(parts.get(2));
    int days = (int) number(parts.get(3));
    double extraDays = number(parts.get(0)) - new Interval(months, days, 0).normalizedDays();
    return new Interval(months, days, extraDays * Interval.MICROS_PER_DAY + number(parts.get(1)));
  }
}
