package org.warpsql.function.scalar;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;

/** Functions of the labels of an ENUM. Most look only at their argument's type. */
public final class EnumFunctions {
  private static final SqlType LABELS = SqlType.list(SqlType.VARCHAR);
  private static final int BYTE_LABELS = 255;
  private static final int SHORT_LABELS = 65_535;

  private EnumFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Enums");
    registry
        .scalar("enum_first", "The first label of the argument's type.")
        .seeingNulls()
        .macro("ENUM -> VARCHAR", given -> label(given.get(0), true));
    registry
        .scalar("enum_last", "The last label of the argument's type.")
        .seeingNulls()
        .macro("ENUM -> VARCHAR", given -> label(given.get(0), false));
    registry
        .scalar("enum_range", "The labels of the argument's type.")
        .seeingNulls()
        .macro("ENUM -> LIST", given -> new Expr.Constant(LABELS, packed(labelsOf(given.get(0)))));
    registry
        .scalar(
            "enum_range_boundary",
            "The labels from one value to another. NULL stands for that end of the type.")
        .seeingNulls()
        .bind("any, any -> LIST", EnumFunctions::bindRange);
    registry
        .scalar("enum_code", "The position of the label from 0, as the narrowest unsigned type.")
        .seeingNulls()
        .bind("any -> UTINYINT", EnumFunctions::bindCode);
  }

  private static List<String> labelsOf(Expr value) {
    if (value.type().kind() != TypeKind.ENUM) {
      throw new WarpException(
          ErrorCode.BINDING, "This function takes an ENUM, and not " + value.type());
    }
    return value.type().names();
  }

  private static Expr label(Expr value, boolean first) {
    List<String> labels = labelsOf(value);
    return new Expr.Constant(
        SqlType.VARCHAR, labels.isEmpty() ? null : labels.get(first ? 0 : labels.size() - 1));
  }

  private static String packed(List<String> labels) {
    StringBuilder items = new StringBuilder();
    labels.forEach(label -> items.append(Packing.text(label)));
    return items.toString();
  }

  private static Body bindRange(Binding call) {
    int typed = call.type(0).equals(SqlType.NULL) ? 1 : 0;
    List<String> labels = labelsOf(call.written().get(typed));
    if (!call.type(1).equals(SqlType.NULL) && !call.type(1).equals(call.type(typed))) {
      throw new WarpException(ErrorCode.BINDING, "Both ends of a range must be of one ENUM");
    }
    call.setResultType(LABELS);
    RowFunction logic =
        row -> {
          int start = row.isNull(0) ? 0 : row.integer(0);
          int end = row.isNull(1) ? labels.size() : row.integer(1) + 1;
          row.set(packed(labels.subList(start, Math.max(start, end))));
        };
    return logic.seeingNulls();
  }

  private static RowFunction bindCode(Binding call) {
    int count = labelsOf(call.written().get(0)).size();
    if (count > BYTE_LABELS) {
      call.setResultType(count > SHORT_LABELS ? SqlType.UINTEGER : SqlType.USMALLINT);
    }
    return row -> row.set(row.number(0));
  }
}
