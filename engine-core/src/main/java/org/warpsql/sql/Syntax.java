package org.warpsql.sql;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.plan.Frame.BoundKind;
import org.warpsql.sql.Expression.CallStyle;
import org.warpsql.sql.Expression.LiteralKind;
import org.warpsql.sql.Expression.Modifiers;
import org.warpsql.type.SqlType;

/** Builds the nodes for syntax that is shorthand. Each expands as in DuckDB, which names it so. */
final class Syntax {
  private static final int MOST_DIGITS = 9;
  private static final String UNITS =
      "millennium century decade year quarter month week day hour minute second millisecond"
          + " microsecond";

  private Syntax() {}

  static Expression string(String text, Position position) {
    return new Expression.Literal(LiteralKind.STRING, text, position);
  }

  static Expression number(String text, Position position) {
    return new Expression.Literal(LiteralKind.NUMBER, text, position);
  }

  static Expression nullValue(Position position) {
    return new Expression.Literal(LiteralKind.NULL, "NULL", position);
  }

  static int smallInteger(String digits, Position position) {
    boolean valid = digits.length() <= MOST_DIGITS;
    for (int index = 0; index < digits.length(); index++) {
      valid &= digits.charAt(index) >= '0' && digits.charAt(index) <= '9';
    }
    if (!valid) {
      throw new WarpException(
          ErrorCode.SYNTAX, "Expected a small whole number, not " + digits, position);
    }
    return Integer.parseInt(digits);
  }

  /** Returns a cast that was not written, whose type is never spelled in quotes. */
  static Expression cast(Expression input, SqlType type) {
    return new Expression.Cast(input, new TypeName(type, type.toString()), false, input.position());
  }

  static Expression call(String name, CallStyle style, List<Expression> arguments, Position at) {
    return new Expression.Call(name, arguments, style, Modifiers.NONE, at);
  }

  /** Builds a call whose name may follow a schema, or a column that is its first argument. */
  static Expression call(Name name, List<Expression> arguments, Modifiers modifiers) {
    String function = Name.fold(name.last());
    CallStyle style = CallStyle.PLAIN;
    if (name.parts().size() > 1) {
      style = Name.same(name.parts().get(0), "main") ? CallStyle.BUILT_IN : CallStyle.METHOD;
    }
    if (style == CallStyle.METHOD) {
      arguments.add(0, new Expression.Reference(new Name(name.qualifier(), name.position())));
    }
    if (modifiers.equals(Modifiers.NONE)) {
      if (function.equals("if") && arguments.size() == 3) {
        Expression.When branch = new Expression.When(arguments.get(0), arguments.get(1));
        return new Expression.Case(null, List.of(branch), arguments.get(2), name.position());
      }
      if (function.equals("ifnull") && arguments.size() == 2) {
        function = "coalesce";
      } else if (function.equals("date") && arguments.size() == 1) {
        return cast(arguments.get(0), SqlType.DATE);
      }
    }
    if (modifiers.withinGroup() && function.startsWith("percentile_")) {
      function = "quantile_" + function.substring("percentile_".length());
    }
    return new Expression.Call(function, arguments, style, modifiers, name.position());
  }

  /** Applies a prefix operator. A minus sign becomes part of a number. */
  static Expression prefix(String symbol, Expression operand, Position position) {
    if (symbol.equals("-")
        && operand instanceof Expression.Literal literal
        && literal.kind() == LiteralKind.NUMBER) {
      String text = literal.text();
      return number(text.startsWith("-") ? text.substring(1) : "-" + text, position);
    }
    if (symbol.equals("#") && operand instanceof Expression.Literal) {
      return new Expression.Operator(symbol, List.of(operand), position);
    }
    if (symbol.length() > 1 || !"+-~@".contains(symbol)) {
      throw new WarpException(
          ErrorCode.SYNTAX, "Syntax error at or near \"" + symbol + "\"", position);
    }
    return new Expression.Operator(symbol, List.of(operand), position);
  }

  static Expression infix(String symbol, Expression left, Expression right, Position position) {
    return switch (symbol) {
      case "~" -> call("regexp_full_match", CallStyle.PLAIN, List.of(left, right), position);
      case "!~" -> not(infix("~", left, right, position), position);
      case "~*", "!~*", "#", "@" ->
          throw WarpException.unsupported("The operator " + symbol).at(position);
      default -> new Expression.Operator(symbol, List.of(left, right), position);
    };
  }

  static Expression like(
      boolean ignoreCase,
      boolean negated,
      List<Expression> operands,
      @Nullable Expression escape,
      Position position) {
    if (escape == null) {
      String symbol = (negated ? "!~~" : "~~") + (ignoreCase ? "*" : "");
      return new Expression.Operator(symbol, operands, position);
    }
    String name = (negated ? "not_" : "") + (ignoreCase ? "ilike_escape" : "like_escape");
    List<Expression> arguments = List.of(operands.get(0), operands.get(1), escape);
    return call(name, CallStyle.BUILT_IN, arguments, position);
  }

  static CompareOp compareOp(String symbol) {
    return switch (symbol) {
      case "=", "==" -> CompareOp.EQUAL;
      case "<" -> CompareOp.LESS;
      case "<=" -> CompareOp.LESS_OR_EQUAL;
      case ">" -> CompareOp.GREATER;
      case ">=" -> CompareOp.GREATER_OR_EQUAL;
      default -> CompareOp.NOT_EQUAL;
    };
  }

  static Expression not(Expression input, Position position) {
    if (input instanceof Expression.Comparison comparison
        && comparison.op() != CompareOp.DISTINCT
        && comparison.op() != CompareOp.NOT_DISTINCT) {
      return new Expression.Comparison(
          comparison.op().negated(), comparison.left(), comparison.right(), comparison.position());
    }
    if (input instanceof Expression.InList in && !in.negated()) {
      return new Expression.InList(in.input(), in.values(), true, in.position());
    }
    return new Expression.Not(input, position);
  }

  /** Adds a term to a chain, opening it if it is a chain of the same kind in parentheses. */
  static void addTerm(List<Expression> terms, boolean isAnd, Expression term) {
    if (term instanceof Expression.Logical chain && chain.isAnd() == isAnd) {
      terms.addAll(chain.terms());
    } else {
      terms.add(term);
    }
  }

  /** Adds {@code (a, b) = (1, 2)}. A value that is not a row goes to each column. */
  static void addAssignments(
      List<Command.Assignment> assignments, List<Name> columns, Expression value) {
    List<Expression> values = value instanceof Expression.Row row ? row.values() : null;
    if (values != null && values.size() != columns.size()) {
      throw new WarpException(
          ErrorCode.SYNTAX, "SET needs one value for each column", value.position());
    }
    for (int index = 0; index < columns.size(); index++) {
      assignments.add(
          new Command.Assignment(columns.get(index), values == null ? value : values.get(index)));
    }
  }

  static void addRow(List<List<Expression>> rows, List<Expression> row) {
    if (row.size() != rows.get(0).size()) {
      throw new WarpException(
          ErrorCode.SYNTAX, "The rows of VALUES differ in length", row.get(0).position());
    }
    rows.add(row);
  }

  /** Returns the singular of a unit that may follow an interval, or null for any other word. */
  static @Nullable String unit(String word) {
    String singular =
        switch (word) {
          case "centuries" -> "century";
          case "millennia" -> "millennium";
          default -> word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
        };
    return Keywords.isAmong(singular, UNITS) ? singular : null;
  }

  static Expression interval(Expression amount, @Nullable String unit, Position position) {
    if (unit == null) {
      return cast(amount, SqlType.INTERVAL);
    }
    Expression number = cast(amount, SqlType.DOUBLE);
    Expression whole = call("trunc", CallStyle.PLAIN, List.of(number), position);
    Expression argument =
        switch (unit) {
          case "second", "millisecond" -> number;
          case "hour", "minute", "microsecond" -> cast(whole, SqlType.BIGINT);
          default -> cast(whole, SqlType.INTEGER);
        };
    String function =
        switch (unit) {
          case "century" -> "to_centuries";
          case "millennium" -> "to_millennia";
          default -> "to_" + unit + "s";
        };
    return call(function, CallStyle.PLAIN, List.of(argument), position);
  }

  static WindowSpec.FrameSpec frame(WindowSpec.FrameSpec frame, Position position) {
    BoundKind start = frame.start().kind();
    BoundKind end = frame.end().kind();
    if (start == BoundKind.UNBOUNDED_FOLLOWING
        || end == BoundKind.UNBOUNDED_PRECEDING
        || start.compareTo(end) > 0) {
      throw new WarpException(ErrorCode.SYNTAX, "A frame cannot start after its end", position);
    }
    return frame;
  }

  /** The bare word CSV is the older way to say FORMAT CSV. */
  static void addCopyOption(
      Map<String, List<Expression>> options, String name, List<Expression> values, Position at) {
    boolean isFormat = name.equals("csv") && values.isEmpty();
    List<Expression> given = isFormat ? List.of(string(name, at)) : values;
    if (options.put(isFormat ? "format" : name, given) != null) {
      throw new WarpException(ErrorCode.SYNTAX, "The option " + name + " is given twice", at);
    }
  }

  /** Returns {@code alias: source}. */
  static From aliased(From source, String alias) {
    Position at = source.position();
    From.Alias named = new From.Alias(alias, List.of());
    return source instanceof From.Named table
        ? new From.Named(table.name(), named)
        : new From.Derived(Query.Select.all(source, at), named, at);
  }

  /** Returns a query WITH NO DATA. */
  static Query withoutRows(Query query) {
    return new Query.Ordered(
        query, List.of(), number("0", query.position()), false, null, query.position());
  }
}
