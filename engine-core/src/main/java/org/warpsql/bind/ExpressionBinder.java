package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Collations;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Query;
import org.warpsql.type.SqlType;

/** Binds the expressions of one clause. */
final class ExpressionBinder {
  private final Binder binder;
  private final Environment environment;
  private final Scope scope;
  private final Clause clause;
  private final @Nullable SelectState select;

  ExpressionBinder(
      Binder binder,
      Environment environment,
      Scope scope,
      Clause clause,
      @Nullable SelectState select) {
    this.binder = binder;
    this.environment = environment;
    this.scope = scope;
    this.clause = clause;
    this.select = select;
  }

  /** Returns a binder for expressions that have no table of their own. */
  static ExpressionBinder forValues(Binder binder, Environment environment) {
    return new ExpressionBinder(binder, environment, Scope.EMPTY, Clause.VALUE, null);
  }

  /** Returns a binder over the same names for another clause. */
  ExpressionBinder in(Clause other) {
    return new ExpressionBinder(binder, environment, scope, other, select);
  }

  /** Returns a binder of the same clause for text that is in a macro, or outside it again. */
  ExpressionBinder seeing(Environment other) {
    return new ExpressionBinder(binder, other, scope, clause, select);
  }

  /** Returns an expression once for each column of a COLUMNS in it. */
  List<Expression> expand(Expression expression) {
    return environment.choosesColumns()
        ? ColumnExpansion.expressions(expression, this)
        : List.of(expression);
  }

  Binder binder() {
    return binder;
  }

  Environment environment() {
    return environment;
  }

  Scope scope() {
    return scope;
  }

  Clause clause() {
    return clause;
  }

  @Nullable SelectState select() {
    return select;
  }

  Expr bind(Expression expression) {
    try {
      binder.enterExpression();
      Expr bound = bindNode(expression);
      binder.leaveExpression();
      return bound;
    } catch (WarpException failure) {
      throw failure.at(expression.position());
    }
  }

  List<Expr> bindAll(List<Expression> expressions) {
    List<Expr> bound = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      bound.add(bind(expression));
    }
    return bound;
  }

  /** Returns what a type that is written here means. */
  SqlType resolve(SqlType written) {
    return binder.resolve(written, environment.home());
  }

  Expr bindCondition(Expression expression) {
    return convert(expression, Coercion::toBoolean);
  }

  /** Binds an expression and converts it, blaming it for a conversion that fails. */
  Expr convert(Expression expression, UnaryOperator<Expr> conversion) {
    Expr bound = bind(expression);
    try {
      return conversion.apply(bound);
    } catch (WarpException failure) {
      throw failure.at(expression.position());
    }
  }

  /** Binds and evaluates an expression that must read no row. */
  Expr.Constant bindConstant(Expression expression, String what) {
    return (Expr.Constant)
        convert(
            expression,
            bound -> {
              if (!Exprs.columns(bound).isEmpty()) {
                return runSubqueries(bound, what);
              }
              return bound instanceof Expr.Constant ? bound : Evaluator.constant(bound);
            });
  }

  private Expr.Constant runSubqueries(Expr value, String what) {
    List<Expr> values = List.of(value);
    Plan input = binder.subqueries().attach(Shapes.ONE_ROW, values);
    Plan plan = new Plan.Project(input, values, List.of(binder.newColumn("value", value.type())));
    return binder.rowsOf(plan, what).get(0).get(0);
  }

  List<SortKey> bindOrder(List<Query.Order> order) {
    List<SortKey> keys = new ArrayList<>();
    for (Query.Order key : order) {
      keys.add(binder.sortKey(bind(key.expression()), key));
    }
    return keys;
  }

  static Expr.Constant literal(Expression.Literal literal) {
    return switch (literal.kind()) {
      case NULL -> Shapes.nullOf(SqlType.NULL);
      case BOOLEAN -> literal.text().equals("true") ? Expr.Constant.TRUE : Expr.Constant.FALSE;
      case NUMBER -> Literals.number(literal.text());
      case STRING -> Literals.string(literal.text());
    };
  }

  private Expr bindNode(Expression expression) {
    if (expression instanceof Expression.Reference reference) {
      MacroArgument argument = environment.findArgument(reference);
      return argument == null
          ? NameResolver.resolve(reference.name(), this)
          : argument.bindAt(this);
    }
    if (expression instanceof Expression.Resolved resolved) {
      return resolved.value();
    }
    if (expression instanceof Expression.NamedArgument) {
      throw WarpException.unsupported("A named argument of anything but a macro");
    }
    if (expression instanceof Expression.Literal literal) {
      return literal(literal);
    }
    if (expression instanceof Expression.Parameter parameter) {
      return binder.parameter(parameter.key());
    }
    if (expression instanceof Expression.Call call) {
      return new CallBinder(this, call).bind();
    }
    if (Scope.isPositional(expression)) {
      return scope.atPosition(expression).value();
    }
    if (expression instanceof Expression.Operator operator) {

      boolean truncates =
          operator.symbol().equals("/") && binder.catalog().settings().dividesIntegers;
      return CallBinder.scalar(truncates ? "//" : operator.symbol(), bindAll(operator.operands()));
    }
    if (expression instanceof Expression.Cast cast) {
      Expr input = bind(cast.input());
      if (!cast.collation().isEmpty()) {
        return Collations.mark(input, cast.collation());
      }
      SqlType type = resolve(cast.type().type());
      return cast.orNull() ? Coercion.tryCast(input, type) : Coercion.cast(input, type);
    }
    if (expression instanceof Expression.Case choice) {
      return bindCase(choice);
    }
    if (expression instanceof Expression.Scalar scalar) {
      return binder.subqueries().scalar(bindSubquery(scalar.query()), scalar.position());
    }
    if (expression instanceof Expression.Star star) {
      throw Errors.binding(
          star.insideColumns()
              ? "COLUMNS cannot stand here"
              : "A star cannot stand inside an expression",
          null);
    }
    if (expression instanceof Expression.Lambda) {
      throw Errors.binding("Only a function of lists or COLUMNS takes a lambda", null);
    }
    if (expression instanceof Expression.Row row) {
      return Functions.call("row", bindAll(row.values()));
    }
    if (expression instanceof Expression.Default) {
      throw Errors.binding("DEFAULT can only be a whole value of INSERT or UPDATE", null);
    }
    return bindPredicate(expression);
  }

  private Expr bindPredicate(Expression expression) {
    if (expression instanceof Expression.Comparison comparison) {
      return compare(comparison.op(), comparison.left(), comparison.right());
    }
    if (expression instanceof Expression.Logical chain) {
      List<Expr> terms = new ArrayList<>();
      for (Expression term : chain.terms()) {
        terms.add(bindCondition(term));
      }
      return chain.isAnd() ? new Expr.And(terms) : new Expr.Or(terms);
    }
    if (expression instanceof Expression.Not not) {
      return new Expr.Not(bindCondition(not.input()));
    }
    if (expression instanceof Expression.IsNull test) {
      return negateIf(test.negated(), new Expr.IsNull(bind(test.input())));
    }
    if (expression instanceof Expression.IsTruth test) {
      return new Expr.Compare(
          test.negated() ? CompareOp.DISTINCT : CompareOp.NOT_DISTINCT,
          bindCondition(test.input()),
          test.value() ? Expr.Constant.TRUE : Expr.Constant.FALSE);
    }
    if (expression instanceof Expression.Between between) {
      Expr input = bind(between.input());
      binder.chargeAgain(input);
      return Coercion.between(input, bind(between.low()), bind(between.high()));
    }
    if (expression instanceof Expression.InList in) {
      return negateIf(in.negated(), bindInList(in));
    }
    if (expression instanceof Expression.Exists exists) {
      return binder.subqueries().exists(bindSubquery(exists.query()), exists.position());
    }
    Expression.Any any = (Expression.Any) expression;
    Subqueries subqueries = binder.subqueries();
    return any.input() instanceof Expression.Row row
        ? subqueries.anyRow(
            any.op(), bindAll(row.values()), bindSubquery(any.query()), any.position())
        : subqueries.any(
            any.op(), List.of(bind(any.input())), bindSubquery(any.query()), any.position());
  }

  private Expr bindInList(Expression.InList in) {
    if (!(in.input() instanceof Expression.Row)) {
      return Coercion.in(bind(in.input()), bindAll(in.values()));
    }
    List<Expr> matches = new ArrayList<>();
    for (Expression value : in.values()) {
      matches.add(compare(CompareOp.EQUAL, in.input(), value));
    }
    return matches.size() == 1 ? matches.get(0) : new Expr.Or(matches);
  }

  /** Two rows are equal when their values are not distinct, as two STRUCTs would be. */
  private Expr compare(CompareOp op, Expression left, Expression right) {
    return compare(op, left, right, UnaryOperator.identity());
  }

  private Expr compare(
      CompareOp op, Expression left, Expression right, UnaryOperator<Expr> asOperand) {
    boolean equal = op == CompareOp.EQUAL || op == CompareOp.NOT_DISTINCT;
    if ((equal || op == CompareOp.NOT_EQUAL || op == CompareOp.DISTINCT)
        && left instanceof Expression.Row first
        && right instanceof Expression.Row second) {
      if (first.values().size() != second.values().size()) {
        throw Errors.binding("Rows of different lengths cannot be compared", null);
      }
      List<Expr> terms = new ArrayList<>();
      for (Expression value : first.values()) {
        terms.add(
            compare(
                CompareOp.NOT_DISTINCT,
                value,
                second.values().get(terms.size()),
                Collations::plain));
      }
      return negateIf(!equal, Exprs.and(terms));
    }
    return Coercion.compare(op, asOperand.apply(bind(left)), asOperand.apply(bind(right)));
  }

  private Expr bindCase(Expression.Case choice) {
    List<Expr.When> branches = new ArrayList<>();
    Expression written = choice.operand();
    Expr operand = written == null ? null : bind(written);
    for (Expression.When branch : choice.branches()) {
      Expr condition;
      if (operand == null) {
        condition = bindCondition(branch.condition());
      } else {
        binder.chargeAgain(operand);
        condition = Coercion.compare(CompareOp.EQUAL, operand, bind(branch.condition()));
      }
      branches.add(new Expr.When(condition, bind(branch.result())));
    }
    return Coercion.choice(branches, bind(choice.otherwise()));
  }

  private Plan bindSubquery(Query query) {
    return binder.bindQuery(query, environment.inside(this));
  }

  private static Expr negateIf(boolean negated, Expr condition) {
    return negated ? new Expr.Not(condition) : condition;
  }
}
