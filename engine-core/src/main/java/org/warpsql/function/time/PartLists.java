package org.warpsql.function.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Nested;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** date_part with a list of parts. */
final class PartLists {
  private PartLists() {}

  /** Returns a struct that has a field for each name, and is NULL where the value is. */
  static Expr struct(Expr names, Expr value) {
    List<Field> fields = new ArrayList<>();
    List<Expr> operands = new ArrayList<>();
    for (String name : namesIn(names)) {
      Expr part = Functions.call("date_part", Literals.string(name), value);
      operands.add(part);
      fields.add(new Field(name, part.type()));
      if (SqlType.struct(fields).indexOf(name) < fields.size() - 1) {
        throw new WarpException(ErrorCode.BINDING, "date_part has the part " + name + " twice");
      }
    }
    if (value instanceof Expr.Constant constant && constant.value() == null) {
      return new Expr.Constant(SqlType.NULL, null);
    }
    operands.add(new Expr.IsNull(value));
    return new AdHocFunction(
            "date_parts", "", SqlType.struct(fields), AdHocFunction.Traits.TOTAL, PartLists::pack)
        .call(operands);
  }

  private static List<String> namesIn(Expr names) {
    Vector list = Constants.fold(Coercion.cast(names, SqlType.list(SqlType.VARCHAR)));
    Vector texts = list == null ? null : Nested.elements(list, 1).values();
    if (texts == null || texts.capacity() == 0 || texts.mayHaveNulls()) {
      throw new WarpException(
          ErrorCode.BINDING,
          "The parts of date_part must be a constant list of names, and not empty");
    }
    List<String> found = new ArrayList<>();
    for (int index = 0; index < texts.capacity(); index++) {
      found.add(((TextVector) texts).get(index));
    }
    return found;
  }

  private static Vector pack(Vector[] operands, int rowCount, SqlType type) {
    int count = operands.length - 1;
    Vector structs = Nested.structs(type, Arrays.copyOf(operands, count), rowCount);
    for (int row = 0; row < rowCount; row++) {
      if (((IntVector) operands[count]).get(row) != 0) {
        structs.setNull(row);
      }
    }
    return structs;
  }
}
