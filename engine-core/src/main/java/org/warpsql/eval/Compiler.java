package org.warpsql.eval;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.ScalarFunction;
import org.warpsql.function.Casts;
import org.warpsql.type.Layout;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Turns an expression into a tree of {@link Node}s. */
final class Compiler {
  private final List<Expr.Column> layout;
  private final OncePerCode.Budget budget = new OncePerCode.Budget();
  private final boolean usesDictionaries;

  Compiler(List<Expr.Column> layout) {
    this(layout, true);
  }

  private Compiler(List<Expr.Column> layout, boolean usesDictionaries) {
    this.layout = layout;
    this.usesDictionaries = usesDictionaries;
  }

  Node compile(Expr expr) {
    if (expr instanceof Expr.Column column) {
      int index = indexOf(column);
      return rows -> rows.column(index);
    }
    if (expr instanceof Expr.Constant constant) {
      Vector value = Vector.constant(constant.type(), constant.value());
      return rows -> value;
    }
    Expr.Column text = usesDictionaries ? onlyTextColumn(expr) : null;
    if (text != null) {
      Node function = new Compiler(List.of(text), false).compile(expr);
      return new OncePerCode(indexOf(text), function, expr.type(), budget);
    }
    return expr instanceof Expr.Predicate ? compilePredicate(expr) : compileValue(expr);
  }

  List<Node> compileAll(List<Expr> exprs) {
    List<Node> nodes = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      nodes.add(compile(expr));
    }
    return nodes;
  }

  private Node compileValue(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call(call.function(), compileAll(call.arguments()));
    }
    if (expr instanceof Expr.Cast cast) {
      Node input = compile(cast.input());
      return rows -> Casts.cast(input.evaluate(rows), rows.count(), cast.type(), cast.orNull());
    }
    List<Node> children = compileAll(Exprs.children(expr));
    return expr instanceof Expr.Case
        ? rows -> Choices.evaluateCase(children, expr.type(), rows)
        : rows -> Choices.evaluateCoalesce(children, expr.type(), rows);
  }

  private Node compilePredicate(Expr expr) {
    if (expr instanceof Expr.Compare compare) {
      Node left = compile(compare.left());
      Node right = compile(compare.right());
      return rows ->
          Comparisons.compare(
              compare.op(), left.evaluate(rows), right.evaluate(rows), rows.count());
    }
    if (expr instanceof Expr.In in) {
      return new InList(in, this);
    }
    if (expr instanceof Expr.IsNull isNull) {
      Node input = compile(isNull.input());
      return rows -> Logic.isNull(input.evaluate(rows), rows.count());
    }
    if (expr instanceof Expr.Not not) {
      Node input = compile(not.input());
      return rows -> Logic.not((IntVector) input.evaluate(rows), rows.count());
    }
    List<Node> terms = compileAll(Exprs.children(expr));
    int decisive = expr instanceof Expr.Or ? 1 : 0;
    return rows -> Logic.connect(terms, decisive, rows);
  }

  private static Node call(ScalarFunction function, List<Node> argumentNodes) {
    return rows -> {
      Vector[] arguments = new Vector[argumentNodes.size()];
      boolean constant = function.isDeterministic();
      for (int index = 0; index < arguments.length; index++) {
        arguments[index] = argumentNodes.get(index).evaluate(rows);
        constant &= arguments[index].isConstant();
      }
      return constant
          ? function.apply(arguments, 1).asConstant()
          : function.apply(arguments, rows.count());
    };
  }

  /** Returns the text column of which the expression is a pure function, if there is one. */
  private static Expr.@Nullable Column onlyTextColumn(Expr expr) {
    List<Expr.Column> found = new ArrayList<>();
    boolean pure = !(expr instanceof Expr.IsNull) && readsOneTextColumn(expr, found);
    return pure && !found.isEmpty() ? found.get(0) : null;
  }

  private static boolean readsOneTextColumn(Expr expr, List<Expr.Column> found) {
    if (expr instanceof Expr.Column column) {
      if (found.isEmpty()) {
        found.add(column);
      }
      return column.type().layout() == Layout.TEXT && found.get(0).id() == column.id();
    }
    for (Expr child : Exprs.children(expr)) {
      if (!readsOneTextColumn(child, found)) {
        return false;
      }
    }
    return !(expr instanceof Expr.Call call) || call.function().isDeterministic();
  }

  private int indexOf(Expr.Column column) {
    for (int index = 0; index < layout.size(); index++) {
      if (layout.get(index).id() == column.id()) {
        return index;
      }
    }
    throw WarpException.internal(
        "Column " + column.name() + " #" + column.id() + " is not an input");
  }
}
