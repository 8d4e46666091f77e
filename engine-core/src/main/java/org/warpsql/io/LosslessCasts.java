package org.warpsql.io;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/**
 * Casts a source's values to a column's type. Unlike SQL, it neither rounds to an integer nor drops
 * a struct's field: the rows may be the first with fractions, or with that field.
 */
final class LosslessCasts {
  private LosslessCasts() {}

  static Vector cast(Vector values, int count, SqlType target) {
    if (values.type().equals(SqlType.NULL)) {
      return values;
    }
    check(values, count, target);
    return Casts.cast(values, count, target, false);
  }

  private static void check(Vector values, int count, SqlType target) {
    SqlType type = values.type();
    if (type.isNested() && target.isNested()) {
      checkNested(values, count, target);
    } else if (target.isInteger() && (type.isFloatingPoint() || type.isDecimal())) {
      DoubleVector doubles = (DoubleVector) Casts.cast(values, count, SqlType.DOUBLE, false);
      for (int row = 0; row < count; row++) {
        if (!doubles.isNull(row) && Math.floor(doubles.get(row)) < doubles.get(row)) {
          throw new WarpException(
              ErrorCode.CONVERSION,
              "the value "
                  + ValueText.format(values, row)
                  + " would be rounded to fit "
                  + target
                  + ". Create the column as DOUBLE, with the types option");
        }
      }
    }
  }

  private static void checkNested(Vector values, int count, SqlType target) {
    SqlType type = values.type();
    if (type.isList()
        ? target.isList()
        : type.kind() == TypeKind.MAP && target.kind() == type.kind()) {
      Nested.Elements elements = Nested.elements(values, count);
      check(elements.values(), elements.count(), target.element());
    } else if (type.kind() == TypeKind.STRUCT && target.kind() == TypeKind.STRUCT) {
      List<Field> fields = type.fields();
      for (int index = 0; index < fields.size(); index++) {
        String name = fields.get(index).name();
        int place = type.isUnnamedStruct() ? index : target.indexOf(name);
        if (place < 0 || place >= target.fields().size()) {
          throw new WarpException(
              ErrorCode.CONVERSION, "the field \"" + name + "\" has no place in " + target);
        }
        check(Nested.field(values, count, index), count, target.fields().get(place).type());
      }
    }
  }
}
