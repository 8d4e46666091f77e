package org.warpsql.bind;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.StarExpansion.Expanded;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.regex.Regexes;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** Repeats an expression for each column of its COLUMNS, and spreads each *COLUMNS in a list. */
final class ColumnExpansion {
  private static final int MOST_GROUPS = 9;

  private final ExpressionBinder clause;

  /** A chosen column, with its name and then the groups that a pattern found in it. */
  private record Choice(Expanded expanded, List<String> groups) {}

  private ColumnExpansion(ExpressionBinder clause) {
    this.clause = clause;
  }

  static List<Expression> expressions(Expression expression, ExpressionBinder clause) {
    List<Expression> expressions = new ArrayList<>();
    items(new Query.Item(expression, null), clause)
        .forEach(item -> expressions.add(item.expression()));
    return expressions;
  }

  /** Returns the copies of an item, each with its column's name or the alias made for it. */
  static List<Query.Item> items(Query.Item item, ExpressionBinder clause) {
    return new ColumnExpansion(clause).expand(item);
  }

  private List<Query.Item> expand(Query.Item item) {
    Expression template = unpack(withoutStarTest(item.expression()));
    List<Expression> stars = SyntaxTrees.find(template, ColumnExpansion::isColumns);
    if (stars.isEmpty()) {
      return List.of(new Query.Item(template, item.alias()));
    }
    for (Expression other : stars) {
      if (!SqlPrinter.print(other, Map.of()).equals(SqlPrinter.print(stars.get(0), Map.of()))) {
        throw Errors.binding("An expression cannot have two different COLUMNS", other.position());
      }
    }
    List<Query.Item> items = new ArrayList<>();
    for (Choice choice : choose((Expression.Star) stars.get(0))) {
      Expression copy =
          SyntaxTrees.replace(
              template, node -> isColumns(node) ? choice.expanded().column() : null);
      items.add(new Query.Item(copy, nameOf(copy, choice, item.alias())));
    }
    return items;
  }

  /** In an alias, \0 stands for the column's name, and \1 to \9 for the pattern's groups. */
  private static @Nullable String nameOf(Expression copy, Choice choice, @Nullable String alias) {
    if (alias != null) {
      String name = alias;
      for (int group = 0; group < choice.groups().size(); group++) {
        name = name.replace("\\" + group, choice.groups().get(group));
      }
      return name;
    }
    if (copy instanceof Expression.Resolved) {
      return choice.expanded().name();
    }
    Expression original = choice.expanded().column().spelling();
    return original instanceof Expression.Reference column ? column.name().last() : null;
  }

  private static boolean isColumns(Expression node) {
    return node instanceof Expression.Star star && star.insideColumns();
  }

  /** Turns {@code * LIKE 'a%'} into {@code COLUMNS(name -> name LIKE 'a%')}. */
  private static Expression withoutStarTest(Expression item) {
    Expression test = item instanceof Expression.Not not ? not.input() : item;
    List<Expression> operands = List.of();
    if (test instanceof Expression.Operator operator && operator.symbol().contains("~~")) {
      operands = operator.operands();
    } else if (test instanceof Expression.Call call
        && (call.name().endsWith("like_escape") || call.name().equals("regexp_full_match"))) {
      operands = call.arguments();
    }
    if (operands.isEmpty()
        || !(operands.get(0) instanceof Expression.Star star)
        || star.insideColumns()) {
      return item;
    }
    Expression name = new Expression.Reference(new Name(List.of("*"), item.position()));
    Expression condition =
        SyntaxTrees.replace(item, node -> node instanceof Expression.Star ? name : null);
    return star.inColumns(new Expression.Operator("->", List.of(name, condition), item.position()));
  }

  private Expression unpack(Expression expression) {
    Expression node = SyntaxTrees.mapChildren(expression, this::unpack);
    if (node instanceof Expression.Call call) {
      return new Expression.Call(
          call.name(),
          spread(call.arguments(), !call.name().equals("coalesce")),
          call.style(),
          call.modifiers(),
          call.position());
    }
    if (node instanceof Expression.Row row) {
      return new Expression.Row(spread(row.values(), true), row.position());
    }
    return node instanceof Expression.InList in
        ? new Expression.InList(in.input(), spread(in.values(), false), in.negated(), in.position())
        : node;
  }

  /** In the name of a result, DuckDB writes a function's spread arguments as named ones. */
  private List<Expression> spread(List<Expression> list, boolean named) {
    List<Expression> spread = new ArrayList<>();
    for (Expression element : list) {
      if (element instanceof Expression.Call call
          && call.name().equals("unpack")
          && call.arguments().size() == 1) {
        for (Query.Item item : expand(new Query.Item(call.arguments().get(0), null))) {
          Expression value = item.expression();
          spread.add(
              named && item.alias() != null && isPlain(value)
                  ? new Expression.Resolved(
                      clause.bind(value),
                      new Expression.NamedArgument(item.alias(), value, value.position()))
                  : value);
        }
      } else {
        spread.add(element);
      }
    }
    return spread;
  }

  /** Returns whether an expression can be bound ahead of the call that it is an argument of. */
  private static boolean isPlain(Expression value) {
    return SyntaxTrees.find(value, node -> node instanceof Expression.Call).isEmpty();
  }

  private List<Choice> choose(Expression.Star star) {
    List<Expanded> columns = new StarExpansion(clause).expand(star);
    Expression selector = star.selector();
    Function<String, @Nullable List<String>> matcher =
        selector == null ? List::of : matcher(selector, columns);
    List<Choice> chosen = new ArrayList<>();
    for (Expanded column : columns) {
      List<String> groups = matcher.apply(column.name());
      if (groups != null) {
        chosen.add(new Choice(column, groups));
      }
    }
    if (chosen.isEmpty()) {
      throw Errors.binding(
          "No column matches " + SqlPrinter.print(star, Map.of()), star.position());
    }
    return chosen;
  }

  /** Returns the function from a name to its groups, or to null if it is not chosen. */
  private Function<String, @Nullable List<String>> matcher(
      Expression selector, List<Expanded> columns) {
    Expression.Lambda lambda = Expression.Lambda.of(selector);
    if (lambda != null) {
      return name -> holds(lambda.body(), lambda.parameters().get(0), name) ? List.of(name) : null;
    }
    Expr.Constant value = constant(selector);
    if (value.type().equals(SqlType.list(SqlType.VARCHAR))
        && value.value() instanceof String list) {
      Set<String> known = new HashSet<>();
      columns.forEach(column -> known.add(Name.fold(column.name())));
      Set<String> names = new HashSet<>();
      for (String item : Packing.items(list)) {
        String name = Packing.isNull(item) ? "" : Packing.textOf(item);
        if (!known.contains(Name.fold(name))) {
          throw Errors.binding("Column \"" + name + "\" does not exist", selector.position());
        }
        names.add(Name.fold(name));
      }
      return name -> names.contains(Name.fold(name)) ? List.of(name) : null;
    }
    Pattern pattern = compile(selector);
    return name -> groups(pattern.matcher(name), name);
  }

  private boolean holds(Expression condition, Name parameter, String name) {
    Expression value =
        new Expression.Literal(Expression.LiteralKind.STRING, name, parameter.position());
    Expression test =
        SyntaxTrees.replace(
            condition,
            node ->
                node instanceof Expression.Reference use
                        && Name.same(use.name().toString(), parameter.toString())
                    ? value
                    : null);
    return Evaluator.constant(Coercion.toBoolean(constant(test))).equals(Expr.Constant.TRUE);
  }

  private Pattern compile(Expression selector) {
    try {
      return Regexes.compile(text(selector), false, false);
    } catch (WarpException failure) {
      throw failure.code() == ErrorCode.BAD_INPUT
          ? Errors.binding(
              "COLUMNS has a bad pattern. " + failure.getMessage(), selector.position())
          : failure;
    }
  }

  private static @Nullable List<String> groups(Matcher match, String name) {
    if (!match.find()) {
      return null;
    }
    List<String> groups = new ArrayList<>(List.of(name));
    for (int group = 1; group <= Math.min(MOST_GROUPS, match.groupCount()); group++) {
      groups.add(Objects.toString(match.group(group), ""));
    }
    return groups;
  }

  private String text(Expression expression) {
    Expr.Constant value = constant(expression);
    if (!value.type().isNested() && value.value() instanceof String text) {
      return text;
    }
    throw Errors.binding(
        "COLUMNS takes a star, a pattern, a list of names or a lambda", expression.position());
  }

  private Expr.Constant constant(Expression expression) {
    return ExpressionBinder.forValues(clause.binder(), clause.environment())
        .bindConstant(expression, "the argument of COLUMNS");
  }
}
