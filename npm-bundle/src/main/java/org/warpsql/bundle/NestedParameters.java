package org.warpsql.bundle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.teavm.jso.core.JSArray;
import org.warpsql.bundle.Messages.Parameter;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.io.NestedValues;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Makes a LIST of an array, a STRUCT of an object and a MAP of a Map, typed as literals are. */
final class NestedParameters {
  private NestedParameters() {}

  static Expr.Constant constant(Parameter parameter) {
    List<Expr> items = constants(parameter.getItems());
    int[] offsets = {0, items.size()};
    if (parameter.getKind().equals("struct")) {
      return struct(parameter, items);
    }
    Vector values = column(items, parameter);
    if (parameter.getKind().equals("list")) {
      return pack(SqlType.list(values.type()), offsets, values);
    }
    Vector keys = column(constants(parameter.getKeys()), parameter);
    return pack(SqlType.map(keys.type(), values.type()), offsets, keys, values);
  }

  private static Expr.Constant struct(Parameter parameter, List<Expr> items) {
    List<Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Vector[] values = new Vector[items.size()];
    for (int index = 0; index < values.length; index++) {
      String name = parameter.getKeys().get(index).getText();
      values[index] = column(List.of(items.get(index)), parameter);
      fields.add(new Field(name, values[index].type()));
      names.add(Identifiers.fold(name));
    }
    if (names.isEmpty() || names.contains("") || names.size() < fields.size()) {
      throw refusal(parameter, "An object must have keys that can be names. Pass a Map");
    }
    return pack(SqlType.struct(fields), new int[0], values);
  }

  private static List<Expr> constants(JSArray<Parameter> parameters) {
    List<Expr> constants = new ArrayList<>();
    for (int index = 0; index < parameters.getLength(); index++) {
      constants.add(Parameters.constant(parameters.get(index)));
    }
    return constants;
  }

  private static Vector column(List<Expr> items, Parameter parameter) {
    try {
      SqlType type = items.isEmpty() ? SqlType.NULL : Coercion.commonType(items);
      Vector values = Vector.allocate(type, items.size());
      for (int row = 0; row < items.size(); row++) {
        values.setBoxed(row, Evaluator.constant(Coercion.cast(items.get(row), type)).value());
      }
      return values;
    } catch (WarpException failure) {
      throw failure.code() == ErrorCode.BINDING
          ? refusal(parameter, String.valueOf(failure.getMessage()))
          : failure;
    }
  }

  private static Expr.Constant pack(SqlType type, int[] offsets, Vector... children) {
    return new Expr.Constant(type, NestedValues.pack(type, offsets, children).getBoxed(0));
  }

  private static WarpException refusal(Parameter parameter, String cause) {
    return new WarpException(
        ErrorCode.BAD_INPUT, "Parameter $" + parameter.getName() + ": " + cause);
  }
}
