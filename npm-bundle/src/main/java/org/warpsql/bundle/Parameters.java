package org.warpsql.bundle;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.teavm.jso.core.JSArray;
import org.warpsql.bundle.Messages.Parameter;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;

/** Gives JavaScript parameters their SQL types. A whole number is typed as its literal would be. */
final class Parameters {
  private Parameters() {}

  static Map<String, Expr.Constant> decode(JSArray<Parameter> parameters) {
    Map<String, Expr.Constant> constants = new HashMap<>();
    for (int index = 0; index < parameters.getLength(); index++) {
      Parameter parameter = parameters.get(index);
      constants.put(parameter.getName(), constant(parameter));
    }
    return constants;
  }

  static Expr.Constant constant(Parameter parameter) {
    double number = parameter.getNumber();
    return switch (parameter.getKind()) {
      case "boolean" -> new Expr.Constant(SqlType.BOOLEAN, (int) number);
      case "integer" -> integer(parameter);
      case "double" -> new Expr.Constant(SqlType.DOUBLE, number);
      case "timestamp" ->
          new Expr.Constant(
              SqlType.TIMESTAMP, Exact.toBig(number).multiply(BigInteger.valueOf(1000)));
      case "text" -> new Expr.Constant(SqlType.VARCHAR, parameter.getText());
      case "blob" -> new Expr.Constant(SqlType.BLOB, parameter.getText());
      case "list", "struct", "map" -> NestedParameters.constant(parameter);
      default -> new Expr.Constant(SqlType.NULL, null);
    };
  }

  private static Expr.Constant integer(Parameter parameter) {
    BigInteger value = new BigInteger(parameter.getText());
    int bits = value.bitLength();
    if (bits < 32) {
      return new Expr.Constant(SqlType.INTEGER, value.intValue());
    }
    if (bits >= 128) {
      throw new WarpException(
          ErrorCode.OVERFLOW, "Parameter $" + parameter.getName() + " does not fit a HUGEINT");
    }
    return new Expr.Constant(bits < 64 ? SqlType.BIGINT : SqlType.HUGEINT, value);
  }
}
