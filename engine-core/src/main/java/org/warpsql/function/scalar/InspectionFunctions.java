package org.warpsql.function.scalar;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Registry;
import org.warpsql.type.SqlType;

/** Functions that look at the types of their arguments, and those that tools call for a user. */
public final class InspectionFunctions {
  private InspectionFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Types and users");
    registry
        .scalar("cast_to_type", "Casts the first argument to the type of the second.")
        .seeingNulls()
        .macro("any, any -> any", InspectionFunctions::castToType);
    registry
        .scalar(
            "can_cast_implicitly",
            "Whether the first argument's type becomes the second's without a cast.")
        .seeingNulls()
        .macro(
            "any, any -> BOOLEAN",
            given ->
                castsImplicitly(given.get(0).type(), given.get(1).type())
                    ? Expr.Constant.TRUE
                    : Expr.Constant.FALSE);
    registry
        .scalar(
            "replace_type",
            "Casts the first argument, with the third's type wherever it has the second's.")
        .seeingNulls()
        .macro(
            "any, any, any -> any",
            given ->
                Coercion.cast(
                    given.get(0),
                    given.get(0).type().replace(given.get(1).type(), given.get(2).type())));
    registry
        .scalar("constant_or_null", "The first argument, or NULL if any other is.")
        .seeingNulls()
        .macro("any, any... -> any", InspectionFunctions::unlessAnyIsNull);
    registry
        .scalar("pg_typeof", "As typeof, in lower case.")
        .seeingNulls()
        .macro("any -> VARCHAR", given -> Functions.call("lower", Functions.call("typeof", given)));
    registry
        .scalar("current_user current_role session_user user", "The only user: `duckdb`.")
        .macro("-> VARCHAR", none -> new Expr.Constant(SqlType.VARCHAR, "duckdb"));
    registry
        .scalar("version", "The release of DuckDB whose dialect this is.")
        .macro("-> VARCHAR", none -> new Expr.Constant(SqlType.VARCHAR, "v1.5.0"));
  }

  private static boolean castsImplicitly(SqlType from, SqlType to) {
    return from.equals(to) || (!to.equals(SqlType.NULL) && Coercion.implicitCost(from, to) >= 0);
  }

  private static Expr castToType(List<Expr> arguments) {
    SqlType type = arguments.get(1).type();
    if (type.equals(SqlType.NULL)) {
      throw new WarpException(ErrorCode.BAD_INPUT, "cast_to_type cannot cast to the type of NULL");
    }
    return Coercion.cast(arguments.get(0), type);
  }

  private static Expr unlessAnyIsNull(List<Expr> arguments) {
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Constant constant && constant.value() == null) {
        return new Expr.Constant(SqlType.NULL, null);
      }
    }
    List<Expr> present =
        Exprs.map(
            arguments.subList(1, arguments.size()), value -> new Expr.Not(new Expr.IsNull(value)));
    return Coercion.choice(List.of(new Expr.When(Exprs.and(present), arguments.get(0))), null);
  }
}
