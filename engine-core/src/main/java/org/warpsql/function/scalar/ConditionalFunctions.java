package org.warpsql.function.scalar;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.type.SqlType;

/** Functions that choose among their arguments, and the few that describe the engine. */
public final class ConditionalFunctions {
  private ConditionalFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Conditional and general");
    registry
        .scalar("coalesce", "The first argument that is not NULL. Later ones are not evaluated.")
        .seeingNulls()
        .macro("any... -> any", Coercion::coalesce);
    registry
        .scalar("ifnull", "The first argument, or the second if that is NULL.")
        .seeingNulls()
        .macro("any, any -> any", Coercion::coalesce);
    registry
        .scalar("nullif", "NULL if the two are equal, and otherwise the first.")
        .seeingNulls()
        .macro("any, any -> any", ConditionalFunctions::nullIf);
    registry
        .scalar("if", "The second argument if the first is true, and otherwise the third.")
        .seeingNulls()
        .macro(
            "BOOLEAN, any, any -> any", given -> choose(given.get(0), given.get(1), given.get(2)));
    registry
        .scalar("greatest", "The greatest argument that is not NULL.")
        .sentAs(Operation.GREATEST)
        .seeingNulls()
        .bind("any... -> any", call -> extreme(call, 1));
    registry
        .scalar("least", "The least argument that is not NULL.")
        .sentAs(Operation.LEAST)
        .seeingNulls()
        .bind("any... -> any", call -> extreme(call, -1));
    registry
        .scalar("typeof", "The name of the argument's type.")
        .seeingNulls()
        .macro(
            "any -> VARCHAR",
            given -> new Expr.Constant(SqlType.VARCHAR, given.get(0).type().toString()));
    constant(registry, "current_schema", "The default schema.", "main");
    constant(registry, "current_database current_catalog", "The name of the database.", "memory");
    registry
        .scalar("error", "Fails with this message.")
        .mayFail()
        .varying()
        .bind("VARCHAR -> BOOLEAN", ConditionalFunctions::error);
  }

  /**
   * Returns BETWEEN as one call, for a value such as random() that two comparisons would draw
   * twice.
   */
  public static Expr betweenOnce(List<Expr> arguments) {
    RowFunction logic =
        row -> {
          boolean below = !row.isNull(0) && !row.isNull(1) && row.compare(0, 1) < 0;
          boolean above = !row.isNull(0) && !row.isNull(2) && row.compare(0, 2) > 0;
          if (!below && !above && (row.isNull(0) || row.isNull(1) || row.isNull(2))) {
            row.setNull();
          } else {
            row.set(!below && !above);
          }
        };
    return Scalar.unlisted("between")
        .seeingNulls()
        .add("any, any, any -> BOOLEAN", logic)
        .call(arguments);
  }

  private static void constant(Registry registry, String names, String description, String value) {
    registry
        .scalar(names, description)
        .macro("-> VARCHAR", none -> new Expr.Constant(SqlType.VARCHAR, value));
  }

  private static Expr nullIf(List<Expr> arguments) {
    Expr equal = Coercion.compare(CompareOp.EQUAL, arguments.get(0), arguments.get(1));
    return choose(equal, new Expr.Constant(SqlType.NULL, null), arguments.get(0));
  }

  private static Expr choose(Expr condition, Expr ifTrue, Expr otherwise) {
    return Coercion.choice(List.of(new Expr.When(condition, ifTrue)), otherwise);
  }

  private static Body extreme(Binding call, int direction) {
    call.setResultType(Coercion.commonType(call.written()));
    for (int argument = 0; argument < call.argumentCount(); argument++) {
      call.cast(argument, call.resultType());
    }
    RowFunction logic =
        row -> {
          int best = 0;
          for (int next = 1; next < row.argumentCount(); next++) {
            if (!row.isNull(next)
                && (row.isNull(best) || row.compare(next, best) * direction > 0)) {
              best = next;
            }
          }
          row.setToArgument(best);
        };
    return logic.seeingNulls();
  }

  /** Its type is that of NULL, so that it fits any branch of a CASE. */
  private static RowFunction error(Binding call) {
    call.setResultType(SqlType.NULL);
    return row -> {
      throw new WarpException(ErrorCode.BAD_INPUT, row.text(0));
    };
  }
}
