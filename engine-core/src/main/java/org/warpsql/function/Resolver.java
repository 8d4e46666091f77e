package org.warpsql.function;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;

/** Chooses the overload whose implicit casts cost least. */
final class Resolver {
  /** The chosen overload, and the member of its type family. */
  record Match<T>(Definition.Overload<T> overload, Signature signature) {}

  private Resolver() {}

  static <T> Match<T> resolve(Definition<T> function, List<Expr> arguments) {
    Operand[] operands = new Operand[arguments.size()];
    for (int index = 0; index < operands.length; index++) {
      operands[index] = Operand.of(arguments.get(index));
    }
    Match<T> best = null;
    int bestCost = Operand.IMPOSSIBLE;
    boolean tied = false;
    for (Definition.Overload<T> overload : function.overloads()) {
      for (Signature signature : overload.signatures()) {
        int cost = cost(signature, operands);
        if (cost < bestCost) {
          best = new Match<>(overload, signature);
          bestCost = cost;
          tied = false;
        } else if (cost == bestCost) {
          tied = true;
        }
      }
    }
    if (best == null) {
      throw failure("No function matches ", function, operands);
    }
    if (tied) {
      throw failure("More than one function matches ", function, operands);
    }
    return best;
  }

  private static int cost(Signature signature, Operand[] operands) {
    if (!signature.accepts(operands.length)) {
      return Operand.IMPOSSIBLE;
    }
    int total = 0;
    for (int index = 0; index < operands.length && total < Operand.IMPOSSIBLE; index++) {
      SqlType list = signature.listAt(index);
      total +=
          list != null
              ? operands[index].costTo(list)
              : operands[index].costTo(signature.parameter(index));
    }
    return total;
  }

  private static WarpException failure(String problem, Definition<?> function, Operand[] operands) {
    StringBuilder message = new StringBuilder(problem + function.name() + "(");
    for (int index = 0; index < operands.length; index++) {
      message.append(index == 0 ? "" : ", ").append(operands[index].type());
    }
    message.append("). An explicit cast may help. The candidates are:");
    for (Definition.Overload<?> overload : function.supported()) {
      message.append("\n  ").append(overload.text);
    }
    return new WarpException(ErrorCode.BINDING, message.toString());
  }
}
