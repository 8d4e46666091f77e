package org.warpsql.bind;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Identifiers;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Frame;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.WindowSpec;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Writes an expression as DuckDB does, since that text names a result column with no alias. */
final class SqlPrinter {
  private final StringBuilder text;
  private final Map<String, WindowSpec> windows;
  private boolean isExact;

  SqlPrinter(StringBuilder text, Map<String, WindowSpec> windows) {
    this.text = text;
    this.windows = windows;
  }

  static String print(Expression expression, Map<String, WindowSpec> windows) {
    StringBuilder text = new StringBuilder();
    new SqlPrinter(text, windows).write(expression);
    return text.toString();
  }

  /** Departs from DuckDB's text where that would not parse to the same, as 1000.0 for 1e3. */
  SqlPrinter exact() {
    isExact = true;
    return this;
  }

  SqlPrinter write(String words) {
    text.append(words);
    Limits.check(text.length(), Limits.SQL_CHARACTERS, "characters in a column's name", null);
    return this;
  }

  SqlPrinter name(String name) {
    return write(Identifiers.quoteIfNeeded(name));
  }

  SqlPrinter name(Name name) {
    return list(name.parts(), ".", this::name);
  }

  <T> SqlPrinter list(List<T> elements, String separator, Consumer<T> writer) {
    for (int index = 0; index < elements.size(); index++) {
      write(index == 0 ? "" : separator);
      writer.accept(elements.get(index));
    }
    return this;
  }

  SqlPrinter list(List<Expression> expressions) {
    return list(expressions, ", ", this::write);
  }

  /** Writes the words and the expression, or nothing if there is no expression. */
  SqlPrinter clause(String words, @Nullable Expression expression) {
    return expression == null ? this : write(words).write(expression);
  }

  SqlPrinter order(String words, List<Query.Order> keys) {
    return write(keys.isEmpty() ? "" : words).list(keys, ", ", this::sortKey);
  }

  void item(Query.Item item) {
    write(item.expression());
    if (item.alias() != null) {
      write(" AS ").name(item.alias());
    }
  }

  SqlPrinter write(Expression expression) {
    if (expression instanceof Expression.Reference reference) {
      return name(reference.name());
    }
    if (expression instanceof Expression.Resolved resolved) {
      return write(resolved.spelling());
    }
    if (expression instanceof Expression.NamedArgument named) {
      return name(named.name()).write(" := ").write(named.value());
    }
    if (expression instanceof Expression.Literal literal) {
      return literal(literal);
    }
    if (expression instanceof Expression.Parameter parameter) {
      return write("$").write(parameter.key());
    }
    if (expression instanceof Expression.Call call) {
      return call(call);
    }
    if (expression instanceof Expression.Operator operator) {
      List<Expression> operands = operator.operands();
      if (operator.symbol().equals("!__postfix")) {
        return write("((").list(operands).write(")!)");
      }
      if (Scope.isPositional(operator)) {
        return write("#").list(operands);
      }
      return operands.size() == 1
          ? write(operator.symbol()).write("(").list(operands).write(")")
          : infix(operands.get(0), operator.symbol(), operands.get(1));
    }
    if (expression instanceof Expression.Cast cast) {
      if (!cast.collation().isEmpty()) {
        return write(cast.input()).write(" COLLATE ").write(cast.type().spelling());
      }
      write(cast.orNull() ? "TRY_CAST(" : "CAST(").write(cast.input());
      SqlType type = cast.type().type();
      boolean isSpelled = !isExact || type.has(part -> part.kind() == TypeKind.NAMED);
      return write(" AS ").write(isSpelled ? cast.type().spelling() : type.toString()).write(")");
    }
    if (expression instanceof Expression.Case choice) {
      return choice(choice);
    }
    if (expression instanceof Expression.Row row) {
      return write(isExact && row.values().size() > 1 ? "(" : "main.\"row\"(")
          .list(row.values())
          .write(")");
    }
    if (expression instanceof Expression.Lambda lambda) {
      return write("(lambda ")
          .list(lambda.parameters(), ", ", this::name)
          .write(": ")
          .write(lambda.body())
          .write(")");
    }
    if (expression instanceof Expression.Star star) {
      return star(star);
    }
    if (expression instanceof Expression.Scalar scalar) {
      return subquery(scalar.query());
    }
    return expression instanceof Expression.Default ? write("DEFAULT") : predicate(expression);
  }

  private SqlPrinter predicate(Expression expression) {
    if (expression instanceof Expression.Comparison comparison) {
      return infix(comparison.left(), symbol(comparison.op()), comparison.right());
    }
    if (expression instanceof Expression.Exists exists) {
      return write("EXISTS").subquery(exists.query());
    }
    write("(");
    if (expression instanceof Expression.Logical chain) {
      list(chain.terms(), chain.isAnd() ? " AND " : " OR ", this::write);
    } else if (expression instanceof Expression.Not not) {
      write("NOT ").write(not.input());
    } else if (expression instanceof Expression.IsNull test) {
      write(test.input()).write(test.negated() ? " IS NOT NULL" : " IS NULL");
    } else if (expression instanceof Expression.IsTruth test) {
      write("CAST(").write(test.input()).write(" AS BOOLEAN) IS ");
      write(test.negated() ? "" : "NOT ").write("DISTINCT FROM " + test.value());
    } else if (expression instanceof Expression.Between between) {
      write(between.input()).clause(" BETWEEN ", between.low()).clause(" AND ", between.high());
    } else if (expression instanceof Expression.InList in) {
      write(in.input()).write(in.negated() ? " NOT IN (" : " IN (").list(in.values()).write(")");
    } else if (expression instanceof Expression.Any any) {
      write(any.input()).write(" " + symbol(any.op()) + " ANY").subquery(any.query());
    }
    return write(")");
  }

  private static String symbol(CompareOp op) {
    return op == CompareOp.NOT_EQUAL ? "!=" : op.symbol();
  }

  private SqlPrinter infix(Expression left, String symbol, Expression right) {
    return write("(").write(left).write(" " + symbol + " ").write(right).write(")");
  }

  SqlPrinter subquery(Query query) {
    write("(");
    new QueryPrinter(text).write(query);
    return write(")");
  }

  private SqlPrinter literal(Expression.Literal literal) {
    return switch (literal.kind()) {
      case NULL -> write("NULL");
      case BOOLEAN -> write("CAST('" + literal.text().charAt(0) + "' AS BOOLEAN)");
      case STRING -> write("'").write(literal.text().replace("'", "''")).write("'");
      case NUMBER -> {
        Expr.Constant number = ExpressionBinder.literal(literal);
        String digits = ValueText.format(Vector.constant(number.type(), number.value()), 0);
        yield write(isExact ? literal.text() : digits.replace("inf", "1e1000"));
      }
    };
  }

  private SqlPrinter choice(Expression.Case choice) {
    write("CASE ");
    Expression operand = choice.operand();
    for (Expression.When branch : choice.branches()) {
      write(" WHEN (");
      if (operand == null) {
        write(branch.condition());
      } else {
        infix(operand, "=", branch.condition());
      }
      write(") THEN (").write(branch.result()).write(")");
    }
    return clause(" ELSE ", choice.otherwise()).write(" END");
  }

  private SqlPrinter star(Expression.Star star) {
    write(star.insideColumns() ? "COLUMNS(" : "");
    list(star.qualifier(), "", part -> name(part).write("."));
    write(star.selector() == null ? "*" : "").clause("", star.selector());
    if (!star.excluded().isEmpty()) {
      write(" EXCLUDE (").list(star.excluded(), ", ", this::name).write(")");
    }
    if (!star.replaced().isEmpty()) {
      write(" REPLACE (").list(star.replaced(), ", ", this::item).write(")");
    }
    if (!star.renamed().isEmpty()) {
      write(" RENAME (").list(star.renamed(), ", ", this::item).write(")");
    }
    return write(star.insideColumns() ? ")" : "");
  }

  private SqlPrinter call(Expression.Call call) {
    List<Expression> parts = call.arguments();
    return switch (call.style()) {
      case SUBSCRIPT -> subscript(parts);
      case ARRAY -> write("(ARRAY[").list(parts).write("])");
      case FIELD ->
          write("(")
              .write(parts.get(0))
              .write(").")
              .name(((Expression.Literal) parts.get(1)).text());

      default -> sortsItsList(call) ? sortedList(call) : namedCall(call);
    };
  }

  /** A bound that was left out is an empty list, and is written as a dash if a step follows it. */
  private SqlPrinter subscript(List<Expression> parts) {
    write(parts.get(0)).write("[");
    for (int index = 1; index < parts.size(); index++) {
      write(index > 1 ? ":" : "");
      if (parts.size() > 2
          && parts.get(index) instanceof Expression.Call call
          && call.name().equals("list_value")
          && call.arguments().isEmpty()) {
        write(index == 2 && parts.size() > 3 ? "-" : "");
      } else {
        write(parts.get(index));
      }
    }
    return write("]");
  }

  /**
   * Returns whether a call is {@code list(x ORDER BY x)}, which DuckDB names as a sort of the list.
   */
  private boolean sortsItsList(Expression.Call call) {
    List<Query.Order> order = call.modifiers().order();
    return call.name().equals("list")
        && call.modifiers().over() == null
        && order.size() == 1
        && call.arguments().size() == 1
        && print(order.get(0).expression(), windows)
            .equals(print(call.arguments().get(0), windows));
  }

  private SqlPrinter sortedList(Expression.Call call) {
    Expression.Modifiers given = call.modifiers();
    Query.Order key = given.order().get(0);
    Expression.Modifiers unordered =
        new Expression.Modifiers(given.distinct(), List.of(), false, false, given.filter(), null);
    write("list_sort(")
        .namedCall(
            new Expression.Call(
                call.name(), call.arguments(), call.style(), unordered, call.position()));
    write(
        key.descending() == null
            ? ", 'ORDER_DEFAULT'"
            : key.descending() ? ", 'DESCENDING'" : ", 'ASCENDING'");
    return write(
        key.nullsFirst() == null
            ? ", 'ORDER_DEFAULT')"
            : key.nullsFirst() ? ", 'NULLS_FIRST')" : ", 'NULLS_LAST')");
  }

  private SqlPrinter namedCall(Expression.Call call) {
    Expression.Modifiers modifiers = call.modifiers();
    WindowSpec over = modifiers.over();
    boolean countsRows = CallBinder.isCountOfRows(call);
    List<Expression> arguments = countsRows ? List.of() : call.arguments();
    if (call.style() == Expression.CallStyle.METHOD) {
      write(arguments.get(0)).write(".");
      arguments = arguments.subList(1, arguments.size());
    }
    write(call.style() == Expression.CallStyle.BUILT_IN ? "main." : "");
    if (over != null) {
      write(call.name());
    } else {
      switch (call.name()) {
        case "coalesce" -> write("COALESCE");
        case "try" -> write("TRY");
        case "grouping", "grouping_id" -> write("GROUPING");
        default -> name(countsRows ? "count_star" : call.name());
      }
    }
    write(modifiers.distinct() ? "(DISTINCT " : "(").list(arguments);
    order(
        arguments.isEmpty() && over == null ? ") WITHIN GROUP ( ORDER BY " : " ORDER BY ",
        modifiers.order());
    write(modifiers.ignoreNulls() ? " IGNORE NULLS)" : ")");
    if (modifiers.filter() != null) {
      clause(" FILTER (WHERE ", modifiers.filter()).write(")");
    }
    return over == null ? this : window(over);
  }

  private void sortKey(Query.Order key) {
    write(key.expression());
    if (key.descending() != null) {
      write(key.descending() ? " DESC" : " ASC");
    }
    if (key.nullsFirst() != null) {
      write(key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
    }
  }

  private SqlPrinter window(WindowSpec written) {
    WindowSpec window = windows.isEmpty() ? written : WindowBinder.expand(written, windows);
    write(" OVER (");
    int start = text.length();
    write(window.partition().isEmpty() ? "" : "PARTITION BY ").list(window.partition());
    order(text.length() > start ? " ORDER BY " : "ORDER BY ", window.order());
    WindowSpec.FrameSpec frame = window.frame();
    if (frame != null && !frame.equals(WindowSpec.FrameSpec.DEFAULT)) {
      write(text.length() > start ? " " : "").write(frame.unit().name()).write(" BETWEEN ");
      bound(frame.start()).write(" AND ").bound(frame.end());
      if (frame.exclusion() != Frame.Exclusion.NO_OTHERS) {
        write(" EXCLUDE ").write(frame.exclusion().name().replace('_', ' '));
      }
    }
    return write(")");
  }

  private SqlPrinter bound(WindowSpec.Bound bound) {
    clause("", bound.offset()).write(bound.offset() == null ? "" : " ");
    return write(bound.kind().name().replace('_', ' '));
  }
}
