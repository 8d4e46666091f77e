package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;

/** An expression as written, before its names and types are known. */
public sealed interface Expression {
  Position position();

  /** What a {@link Literal} spells. */
  enum LiteralKind {
    NULL,
    BOOLEAN,
    NUMBER,
    STRING
  }

  /** A constant. A number keeps its spelling, which decides its type. */
  record Literal(LiteralKind kind, String text, Position position) implements Expression {}

  /** A column or an alias, after any qualifiers. */
  record Reference(Name name) implements Expression {
    @Override
    public Position position() {
      return name.position();
    }
  }

  /** A placeholder. Its key is its name or its number; each {@code ?} takes the next number. */
  record Parameter(String key, Position position) implements Expression {}

  /** DEFAULT, in INSERT and UPDATE. */
  record Default(Position position) implements Expression {}

  /** {@code name := value}, among the arguments of a macro or a prepared statement. */
  record NamedArgument(String name, Expression value, Position position) implements Expression {}

  /** A value that the binder has put in the place of some syntax, and how it is written. */
  record Resolved(Expr value, Expression spelling) implements Expression {
    @Override
    public Position position() {
      return spelling.position();
    }
  }

  /**
   * Many columns: {@code t.*} with its modifiers, or {@code COLUMNS(...)}.
   *
   * @param selector a pattern, a list of names, or a lambda
   */
  record Star(
      List<String> qualifier,
      List<Name> excluded,
      List<Query.Item> replaced,
      List<Query.Item> renamed,
      @Nullable Expression selector,
      boolean insideColumns,
      Position position)
      implements Expression {
    /** Returns a bare {@code *}. */
    public static Star all(Position position) {
      return new Star(List.of(), List.of(), List.of(), List.of(), null, false, position);
    }

    /** Returns this star inside COLUMNS, narrowed by a selector if one is given. */
    public Star inColumns(@Nullable Expression narrowing) {
      return new Star(qualifier, excluded, replaced, renamed, narrowing, true, position);
    }
  }

  /** A prefix or an infix operator. LIKE and its relatives go by their symbols, such as ~~. */
  record Operator(String symbol, List<Expression> operands, Position position)
      implements Expression {}

  /** A comparison of two values. */
  record Comparison(CompareOp op, Expression left, Expression right, Position position)
      implements Expression {}

  /** A whole chain of ANDs, or of ORs. */
  record Logical(boolean isAnd, List<Expression> terms, Position position) implements Expression {}

  /** NOT. */
  record Not(Expression input, Position position) implements Expression {}

  /** IS [NOT] NULL. */
  record IsNull(Expression input, boolean negated, Position position) implements Expression {}

  /** IS [NOT] TRUE, or IS [NOT] FALSE. */
  record IsTruth(Expression input, boolean value, boolean negated, Position position)
      implements Expression {}

  /** BETWEEN. */
  record Between(Expression input, Expression low, Expression high, Position position)
      implements Expression {}

  /** [NOT] IN with a list. */
  record InList(Expression input, List<Expression> values, boolean negated, Position position)
      implements Expression {}

  /** CAST, or with {@code orNull}, TRY_CAST. */
  record Cast(Expression input, TypeName type, boolean orNull, Position position)
      implements Expression {
    /** Returns the collation if this is no cast but a COLLATE, and otherwise nothing. */
    public String collation() {
      return type.type().collation();
    }
  }

  /** CASE. With an operand, each condition is a value to compare it with. */
  record Case(
      @Nullable Expression operand, List<When> branches, Expression otherwise, Position position)
      implements Expression {}

  /** One branch of a {@link Case}. */
  record When(Expression condition, Expression result) {}

  /** Several values in parentheses. */
  record Row(List<Expression> values, Position position) implements Expression {}

  /** {@code lambda x, i: body}. */
  record Lambda(List<Name> parameters, Expression body, Position position) implements Expression {
    /**
     * Returns a lambda in either spelling, since {@code x -> body} is parsed as an operator; else
     * null.
     */
    public static @Nullable Lambda of(Expression written) {
      if (!(written instanceof Operator arrow) || !arrow.symbol().equals("->")) {
        return written instanceof Lambda lambda ? lambda : null;
      }
      Expression left = arrow.operands().get(0);
      List<Name> parameters = new ArrayList<>();
      for (Expression parameter : left instanceof Row row ? row.values() : List.of(left)) {
        if (!(parameter instanceof Reference name) || name.name().parts().size() > 1) {
          return null;
        }
        parameters.add(name.name());
      }
      return new Lambda(parameters, arrow.operands().get(1), written.position());
    }
  }

  /** How a {@link Call} was written, which shows in the name of its result column. */
  enum CallStyle {
    PLAIN,
    /** Syntax of its own, such as EXTRACT, or a name qualified with {@code main}. */
    BUILT_IN,
    /** After a dot, with the first argument before it. */
    METHOD,
    /** {@code (value).name}. */
    FIELD,
    /** {@code value[i]} or {@code value[i:j:step]}. */
    SUBSCRIPT,
    /** {@code ARRAY[a, b]}. */
    ARRAY
  }

  /** A call of a scalar, aggregate or window function. The name is in lower case. */
  record Call(
      String name,
      List<Expression> arguments,
      CallStyle style,
      Modifiers modifiers,
      Position position)
      implements Expression {}

  /** What aggregate and window calls may have beside their arguments. */
  record Modifiers(
      boolean distinct,
      List<Query.Order> order,
      boolean withinGroup,
      boolean ignoreNulls,
      @Nullable Expression filter,
      @Nullable WindowSpec over) {
    public static final Modifiers NONE = new Modifiers(false, List.of(), false, false, null, null);
  }

  /** A subquery that gives one value. */
  record Scalar(Query query, Position position) implements Expression {}

  /** EXISTS. */
  record Exists(Query query, Position position) implements Expression {}

  /** A comparison with ANY row of a subquery. IN and ALL are written with it. */
  record Any(CompareOp op, Expression input, Query query, Position position)
      implements Expression {}
}
