package org.warpsql.function;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.ScalarFunction;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * A function that is made for one call, where its arguments alone do not say what it does.
 *
 * @param subject whatever else the body follows from, such as a lambda
 */
public record AdHocFunction(String name, Object subject, SqlType type, Traits traits, Body body)
    implements ScalarFunction {

  /** What the optimizer may assume of a call. */
  public record Traits(boolean canFail, boolean isDeterministic, boolean propagatesNulls) {
    public static final Traits TOTAL = new Traits(false, true, false);
    public static final Traits STRICT = new Traits(false, true, true);
    public static final Traits FAILING = new Traits(true, true, false);
  }

  public Expr call(List<Expr> arguments) {
    return new Expr.Call(this, arguments, type);
  }

  @Override
  public boolean canFail() {
    return traits.canFail();
  }

  @Override
  public boolean isDeterministic() {
    return traits.isDeterministic();
  }

  @Override
  public boolean propagatesNulls() {
    return traits.propagatesNulls();
  }

  @Override
  public Vector apply(Vector[] arguments, int rowCount) {
    return body.apply(arguments, rowCount, type);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AdHocFunction that
        && name.equals(that.name)
        && subject.equals(that.subject)
        && type.equals(that.type);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
