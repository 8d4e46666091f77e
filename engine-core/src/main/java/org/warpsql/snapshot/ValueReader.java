package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Reads what {@link ValueWriter} wrote, and lets only values of the type through. */
final class ValueReader {
  private static final String OUT_OF_RANGE = "a value is out of its type's range";

  private ValueReader() {}

  /** Reads values that are not NULL. Their count is no greater than the block's length. */
  static Vector read(FieldReader in, SqlType type, int count) {
    if (count == 0) {
      return Vector.allocate(type, 0);
    }
    return switch (type.layout()) {
      case INT, EXACT -> integers(in, type, count);
      case DOUBLE -> doubles(in, type, count);
      case INTERVAL -> intervals(in, count);
      case TEXT -> type.isNested() ? nested(in, type, count) : texts(in, type, count);
    };
  }

  private static Vector integers(FieldReader in, SqlType type, int count) {
    SavedValues.Bounds bounds = SavedValues.bounds(type);
    double least = Exact.toDouble(bounds.least());
    double greatest = Exact.toDouble(bounds.greatest());
    Vector values = Vector.allocate(type, count);
    for (int row = 0; row < count; row++) {
      double value = in.smallInteger();
      if (Double.isNaN(value)) {
        BigInteger large = in.integer();
        Format.check(bounds.include(large, large), OUT_OF_RANGE);
        values.setBoxed(row, type.layout() == Layout.INT ? (Object) large.intValue() : large);
        continue;
      }
      Format.check(value >= least && value <= greatest, OUT_OF_RANGE);
      if (values instanceof IntVector ints) {
        ints.set(row, (int) value);
      } else {
        ((ExactVector) values).set(row, value);
      }
    }
    SavedValues.checkGaps(values, count);
    return values;
  }

  private static Vector doubles(FieldReader in, SqlType type, int count) {
    double[] values = new double[count];
    for (int row = 0; row < count; row++) {
      int low = in.word();
      double value = Host.get().doubleFromWords(in.word(), low);
      Format.check(
          type.kind() != TypeKind.FLOAT || Double.isNaN(value) || Numbers.toFloat(value) == value,
          "a FLOAT has too many digits");
      values[row] = value;
    }
    return new DoubleVector(type, values);
  }

  private static Vector intervals(FieldReader in, int count) {
    IntervalVector values = new IntervalVector(count);
    for (int row = 0; row < count; row++) {
      int months = signed(in, Integer.SIZE).intValue();
      int days = signed(in, Integer.SIZE).intValue();
      // The greatest 64-bit number is 2^63 once it is a double.
      values.set(row, new Interval(months, days, Exact.toDouble(signed(in, Long.SIZE + 1))));
    }
    return values;
  }

  private static BigInteger signed(FieldReader in, int bits) {
    BigInteger value = in.integer();
    Format.check(value.bitLength() < bits, OUT_OF_RANGE);
    return value;
  }

  private static Vector texts(FieldReader in, SqlType type, int count) {
    int[] lengths = new int[count];
    Arrays.setAll(lengths, row -> in.count());
    boolean isBlob = type.kind() == TypeKind.BLOB;
    boolean takesAny = isBlob || type.kind() == TypeKind.VARCHAR;
    TextVector texts = new TextVector(takesAny ? type : SqlType.VARCHAR, count);
    for (int row = 0; row < count; row++) {
      texts.set(row, isBlob ? blob(in, lengths[row]) : in.utf8(lengths[row]));
    }
    return takesAny ? texts : SavedValues.parse(texts, count, type);
  }

  private static String blob(FieldReader in, int length) {
    byte[] bytes = in.block().bytes();
    int start = in.skip(length);
    char[] units = new char[length];
    for (int index = 0; index < length; index++) {
      units[index] = (char) (bytes[start + index] & 0xFF);
    }
    return new String(units);
  }

  private static Vector nested(FieldReader in, SqlType type, int count) {
    return switch (type.kind()) {
      case STRUCT -> Nested.structs(type, fields(in, type, count), count);
      case UNION -> unions(in, type, count);
      default -> lists(in, type, count);
    };
  }

  private static Vector[] fields(FieldReader in, SqlType type, int count) {
    Vector[] fields = new Vector[type.fields().size()];
    Arrays.setAll(fields, field -> child(in, type.fields().get(field).type(), count));
    return fields;
  }

  private static Vector unions(FieldReader in, SqlType type, int count) {
    int[] members = new int[count];
    Arrays.setAll(members, row -> in.upTo(type.fields().size() - 1));
    Vector[] fields = fields(in, type, count);
    TextVector unions = new TextVector(type, count);
    for (int row = 0; row < count; row++) {
      unions.set(row, Nested.union(members[row], fields[members[row]], row));
    }
    return unions;
  }

  private static Vector lists(FieldReader in, SqlType type, int count) {
    int[] offsets = new int[count + 1];
    for (int row = 0; row < count; row++) {
      offsets[row + 1] = in.count();
      int size = offsets[row + 1] - offsets[row];
      Format.check(
          type.kind() == TypeKind.ARRAY ? size == type.precision() : size >= 0,
          "a list has a wrong length");
    }
    Vector elements = child(in, type.element(), offsets[count]);
    if (type.kind() == TypeKind.MAP) {
      checkKeys(elements, offsets);
    }
    return Nested.lists(type, new Nested.Elements(offsets, elements));
  }

  private static void checkKeys(Vector entries, int[] offsets) {
    Vector keys = Nested.field(entries, offsets[offsets.length - 1], 0);
    for (int row = 0; row + 1 < offsets.length; row++) {
      // A tree, since keys could be chosen so that their hashes collide.
      Set<String> seen = new TreeSet<>();
      for (int entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        Format.check(
            !keys.isNull(entry) && seen.add(Packing.item(keys, entry)),
            "a key of a MAP is NULL or repeated");
      }
    }
  }

  private static Vector child(FieldReader in, SqlType type, int count) {
    Format.check(count <= in.remaining(), "a field passes the end of its block");
    int[] places = new int[count];
    int present = 0;
    for (int row = 0; row < count; row++) {
      places[row] = in.flag() ? present++ : -1;
    }
    return present == 0
        ? Vector.constant(type, null)
        : read(in, type, present).gather(places, 0, count);
  }
}
