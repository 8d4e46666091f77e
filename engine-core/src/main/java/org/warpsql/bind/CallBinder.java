package org.warpsql.bind;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Macro;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Spelling;
import org.warpsql.sql.WindowSpec;
import org.warpsql.type.SqlType;

/** Binds one call of a scalar or an aggregate function. */
final class CallBinder {

  private final ExpressionBinder clause;
  private final Expression.Call call;
  private final Expression.Modifiers modifiers;

  CallBinder(ExpressionBinder clause, Expression.Call call) {
    this.clause = clause;
    this.call = call;
    this.modifiers = call.modifiers();
  }

  /** Calls a function or an operator, by the name that the parser gave it. */
  static Expr scalar(String name, List<Expr> arguments) {
    return switch (name) {
      case "!~~", "not_like_escape" -> new Expr.Not(Functions.call("like", arguments));
      case "!~~*", "not_ilike_escape" -> new Expr.Not(Functions.call("ilike", arguments));
      default -> Functions.call(name, arguments);
    };
  }

  /** Returns {@code value.name}. */
  static Expr field(Expr value, String name) {
    if (!value.type().equals(SqlType.JSON)) {
      return NestedCalls.field(value, name);
    }
    String pointer = "/" + name.replace("~", "~0").replace("/", "~1");
    return Functions.call("json_extract", value, Literals.string(pointer));
  }

  Expr bind() {
    String name = call.name();
    Expr expanded =
        clause.binder().catalog().macrosCalled(name).isEmpty()
            ? null
            : MacroCall.bindDefined(call, clause);
    if (expanded != null) {
      return expanded;
    }
    Expr nested = Functions.isBasic(name) ? null : bindNested();
    if (nested != null) {
      return nested;
    }
    WindowSpec over = modifiers.over();
    if (over != null) {
      return new WindowBinder(clause, call).bind(over);
    }
    if (Functions.isAggregate(name)) {
      return bindAggregate();
    }
    if (WindowBinder.functionOf(name) != null) {
      throw Errors.binding("The window function " + name + " needs an OVER clause", null);
    }
    if (name.equals("current_schema") && call.arguments().isEmpty()) {
      return DatabaseFunctions.currentSchema(clause.binder());
    }
    if (name.equals("grouping") || name.equals("grouping_id")) {
      List<Expr> keys = clause.in(Clause.GROUP_BY).bindAll(call.arguments());
      return aggregationOf(clause).grouping(keys, call.position());
    }
    if (call.style() == Expression.CallStyle.FIELD) {
      return field(
          clause.bind(call.arguments().get(0)),
          ((Expression.Literal) call.arguments().get(1)).text());
    }

    if (!Functions.isScalar(name) && !name.endsWith("like_escape")) {
      return bindUndeclared();
    }
    List<Expr> arguments = clause.bindAll(call.arguments());
    if (name.equals("nullif") && !arguments.isEmpty()) {
      clause.binder().chargeAgain(arguments.get(0));
    }
    Expr bound =
        scalar(
            name.equals("array_extract") && !arguments.isEmpty()
                ? subscriptOf(arguments.get(0).type())
                : name,
            arguments);
    if (!modifiers.equals(Expression.Modifiers.NONE)) {
      throw Errors.binding(
          "DISTINCT, FILTER and ORDER BY apply only to aggregates, and " + name + " is not one",
          null);
    }
    return bound;
  }

  private @Nullable Expr bindNested() {
    return call.name().contains("quantile")
        ? Fractions.bind(call, clause)
        : NestedCalls.bind(call, clause);
  }

  /** Returns the function that {@code value[key]} calls. */
  private static String subscriptOf(SqlType value) {
    return switch (value.kind()) {
      case JSON -> "json_extract";
      case STRUCT -> "struct_extract";
      case MAP -> "map_extract_value";
      default -> "array_extract";
    };
  }

  /** Binds one of the few functions that need more than their arguments' values, or fails. */
  private Expr bindUndeclared() {
    Macro macro = BuiltInMacros.find(call.name());
    if (macro != null) {
      return MacroCall.bindValue(macro, call, call.arguments(), clause);
    }
    if (call.name().equals("alias")) {
      return nameOfArgument();
    }
    if (call.name().equals("try")) {
      return TryExpression.of(clause.bindAll(call.arguments()));
    }
    if (DatabaseFunctions.has(call.name())) {
      return DatabaseFunctions.bind(call, clause);
    }
    throw call.name().equals("unpack")
        ? WarpException.unsupported("*COLUMNS outside the arguments of a function or an IN list")
        : unknown(call.name());
  }

  /** The function alias, whose use is to tell which column a COLUMNS stands for. */
  private Expr nameOfArgument() {
    Expression written = call.arguments().size() == 1 ? call.arguments().get(0) : null;
    if ((written instanceof Expression.Reference || written instanceof Expression.Resolved)
        && clause.bind(written) instanceof Expr.Column column) {
      return new Expr.Constant(SqlType.VARCHAR, column.name());
    }
    throw WarpException.unsupported("The function alias, of anything but a column,");
  }

  private static WarpException unknown(String name) {
    if (Functions.isMissing(name)) {
      return WarpException.unsupported("The function " + name);
    }
    return Errors.binding(
        "Function " + name + " does not exist." + Spelling.suggest(name, Functions.names()), null);
  }

  /** An aggregate belongs to the innermost query whose columns it reads. */
  private Expr bindAggregate() {
    AggregateCall bound = aggregate(clause.in(Clause.AGGREGATE));
    ExpressionBinder owner = clause;
    if (clause.environment().outer() != null) {
      Set<Expr.Column> read = new HashSet<>();
      Aggregation.operands(bound).forEach(operand -> Exprs.collectColumns(operand, read));
      boolean holdsSubquery = read.removeIf(clause.binder().subqueries()::isPending);
      ExpressionBinder at = holdsSubquery || read.isEmpty() ? null : clause;
      while (at != null && Collections.disjoint(read, at.scope().columns())) {
        at = at.environment().outer();
      }
      owner = at == null ? clause : at;
    }
    return aggregationOf(owner).add(bound, call.name());
  }

  private Aggregation aggregationOf(ExpressionBinder owner) {
    owner.clause().checkAggregate(call.position());
    return Objects.requireNonNull(owner.select()).aggregation;
  }

  /** Resolves the call as an aggregate, binding its operands with the given binder. */
  AggregateCall aggregate(ExpressionBinder operands) {
    if (modifiers.ignoreNulls()) {
      throw Errors.binding("IGNORE NULLS does not apply to " + call.name(), null);
    }
    String name = call.name();
    if (!Functions.isAggregate(name)) {
      throw Functions.isScalar(name)
          ? Errors.binding(name + " is neither an aggregate nor a window function", null)
          : unknown(name);
    }
    List<Expr> arguments = isCountOfRows(call) ? List.of() : operands.bindAll(call.arguments());
    List<SortKey> order = operands.bindOrder(modifiers.order());
    if (isOrderedSet(arguments.size(), order.size())) {
      SortKey key = order.get(0);
      arguments = Shapes.concat(List.of(key.expr()), arguments);
      if (!name.equals("mode")) {
        order = List.of();
        if (key.descending()) {
          arguments.set(1, fromTheEnd(arguments.get(1)));
        }
      }
    } else if (modifiers.withinGroup()) {
      throw Errors.binding(
          "WITHIN GROUP takes one key, after mode(), percentile_cont(p) or percentile_disc(p)",
          null);
    }
    Expression filter = modifiers.filter();
    Expr condition = filter == null ? null : operands.bindCondition(filter);
    return Functions.aggregate(name, arguments, modifiers.distinct(), condition, order);
  }

  /** Returns whether the sort key is what the function aggregates. */
  private boolean isOrderedSet(int argumentCount, int keyCount) {
    return keyCount == 1
        && switch (call.name()) {
          case "quantile_cont", "quantile_disc" -> argumentCount == 1;
          case "mode" -> argumentCount == 0;
          default -> false;
        };
  }

  /** A negative fraction counts from the greatest value, which 0 cannot say. */
  private static Expr fromTheEnd(Expr fraction) {
    Expr isZero = Coercion.compare(CompareOp.EQUAL, fraction, Literals.number("0"));
    Expr.When last = new Expr.When(isZero, Literals.integer(1));
    Expr negated = Coercion.choice(List.of(last), Functions.call("-", fraction));
    return Exprs.isFoldable(negated) ? Evaluator.constant(negated) : negated;
  }

  /** Returns whether this is {@code count(*)} in any of its spellings. */
  static boolean isCountOfRows(Expression.Call call) {
    List<Expression> arguments = call.arguments();
    return call.name().equals("count")
        && !call.modifiers().distinct()
        && (arguments.isEmpty()
            || (arguments.size() == 1
                && arguments.get(0) instanceof Expression.Star star
                && !star.insideColumns()));
  }
}
