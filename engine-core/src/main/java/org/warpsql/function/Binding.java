package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** A call whose overload is chosen. The overload may still adjust its casts and its result type. */
public final class Binding {
  private final String name;
  private final List<Expr> written;
  private final List<Expr> arguments = new ArrayList<>();
  private SqlType resultType;
  private boolean canFail;

  Binding(String name, Signature signature, List<Expr> written, boolean canFail) {
    this.name = name;
    this.written = written;
    this.canFail = canFail;
    for (Expr argument : written) {
      SqlType exact = signature.listAt(arguments.size());
      SqlType type =
          exact != null
              ? exact
              : parameterType(signature.parameter(arguments.size()), argument.type());
      arguments.add(Coercion.cast(argument, type));
    }
    TypeKind result = signature.result();
    resultType =
        result == TypeKind.NULL || result == TypeKind.DECIMAL ? type(0) : signature.resultType();
  }

  private static SqlType parameterType(TypeKind parameter, SqlType argument) {
    if (parameter == TypeKind.DECIMAL) {
      return SqlType.decimal(Numbers.wholeDigits(argument) + argument.scale(), argument.scale());
    }
    if (parameter == TypeKind.LIST && argument.isList()) {
      return SqlType.list(argument.element());
    }
    return parameter == TypeKind.NULL || parameter.isNested() ? argument : SqlType.of(parameter);
  }

  /** Returns the function's canonical name. */
  public String name() {
    return name;
  }

  public int argumentCount() {
    return arguments.size();
  }

  public SqlType type(int argument) {
    return arguments.get(argument).type();
  }

  /** Returns the arguments as they were written, before any cast. */
  public List<Expr> written() {
    return written;
  }

  /** Casts an argument to another type than its parameter's. */
  public void cast(int argument, SqlType type) {
    arguments.set(argument, Coercion.cast(written.get(argument), type));
  }

  /** Adds an argument that was not written. */
  public void add(Expr argument) {
    arguments.add(argument);
  }

  /** Puts another expression in an argument's place. */
  public void replace(int argument, Expr replacement) {
    arguments.set(argument, replacement);
  }

  /** Returns an argument's value if it is the same for all rows. */
  public @Nullable Vector constant(int argument) {
    return Constants.fold(arguments.get(argument));
  }

  /** Returns an argument's value, or fails if it is NULL or may differ from row to row. */
  public Vector requireConstant(int argument, String role) {
    Vector value = constant(argument);
    if (value == null || value.isNull(0)) {
      throw new WarpException(
          ErrorCode.BINDING, "The " + role + " of " + name + " must be a constant, and not NULL");
    }
    return value;
  }

  public SqlType resultType() {
    return resultType;
  }

  public void setResultType(SqlType type) {
    resultType = type;
  }

  /** Says whether this call can fail, where that is known better than for the function at large. */
  public void setCanFail(boolean fails) {
    canFail = fails;
  }

  boolean canFail() {
    return canFail;
  }

  List<Expr> arguments() {
    return arguments;
  }
}
