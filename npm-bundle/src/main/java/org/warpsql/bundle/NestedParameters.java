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
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Vector;

/** Makes a LIST of an array, a STRUCT of an object and a MAP of a Map, typed as literals are. */
final class NestedParameters {
  private NestedParameters() {}

  static Expr.Constant constant(Parameter parameter) {
    List<Expr> items = constants(parameter.getItems());
    if (parameter.getKind().equals("struct")) {
      return struct(parameter, items);
    }
    Vector values = column(items, parameter);
    if (parameter.getKind().equals("list")) {
      return new Expr.Constant(SqlType.list(values.type()), Nested.pack(values, 0, items.size()));
    }
    Vector keys = column(constants(parameter.getKeys()), parameter);
    SqlType type = SqlType.map(keys.type(), values.type());
    Vector entries = Nested.structs(type.element(), new Vector[] {keys, values}, items.size());
    String map = Nested.pack(entries, 0, items.size());
    String fault = Nested.faultOfKeys(map);
    if (fault != null) {
      throw refusal(parameter, fault);
    }
    return new Expr.Constant(type, map);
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
    SqlType type = SqlType.struct(fields);
    return new Expr.Constant(type, Nested.structs(type, values, 1).get(0));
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

  private static WarpException refusal(Parameter parameter, String cause) {
    return new WarpException(
        ErrorCode.BAD_INPUT, "Parameter $" + parameter.getName() + ": " + cause);
  }
}
