package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Macro;
import org.warpsql.catalog.Schema;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.type.SqlType;

/** One call of a macro: chooses its form, and binds the body with the arguments in place. */
final class MacroCall {
  private final String name;
  private final Macro macro;
  private final ExpressionBinder caller;

  private MacroCall(String name, Macro macro, ExpressionBinder caller) {
    this.name = name;
    this.macro = macro;
    this.caller = caller;
  }

  /** Returns the value of a call of a macro that the user has made, or null if there is none. */
  static @Nullable Expr bindDefined(Expression.Call call, ExpressionBinder caller) {
    List<Expression> arguments = call.arguments();
    // The parser has taken the s of s.f(x) for a first argument, and it may be a schema.
    if (call.style() == Expression.CallStyle.METHOD
        && arguments.get(0) instanceof Expression.Reference schema) {
      Macro macro =
          find(
              new Name(Shapes.concat(schema.name().parts(), List.of(call.name())), call.position()),
              caller);
      if (macro != null) {
        return bindValue(macro, call, arguments.subList(1, arguments.size()), caller);
      }
    }
    Macro macro = find(new Name(List.of(call.name()), call.position()), caller);
    return macro == null ? null : bindValue(macro, call, arguments, caller);
  }

  static Expr bindValue(
      Macro macro, Expression.Call call, List<Expression> arguments, ExpressionBinder caller) {
    if (macro.givesTable()) {
      throw Errors.binding(call.name() + " is a table macro, which belongs in FROM", null);
    }
    if (!call.modifiers().equals(Expression.Modifiers.NONE)) {
      throw Errors.binding(
          "DISTINCT, FILTER, ORDER BY and OVER do not apply to the macro " + call.name(), null);
    }
    return new MacroCall(call.name(), macro, caller)
        .bind(arguments, (body, inside) -> caller.seeing(inside).bind(body));
  }

  /** Returns the rows of a call of a table macro, or null if there is no macro of its name. */
  static @Nullable Plan bindTable(From.TableFunction call, ExpressionBinder caller) {
    Macro macro =
        find(new Name(Shapes.concat(call.schema(), List.of(call.name())), call.position()), caller);
    if (macro == null) {
      return null;
    }
    String name = call.name();
    if (!macro.givesTable()) {
      throw Errors.binding("The macro " + name + " gives a value, and no table", null);
    }
    List<Expression> arguments = new ArrayList<>(call.arguments());
    call.options()
        .forEach(
            (parameter, option) -> {
              if (!(option instanceof From.Option.Single single)) {
                throw WarpException.unsupported("A nested value as the argument of a macro");
              }
              arguments.add(
                  new Expression.NamedArgument(parameter, single.value(), call.position()));
            });
    return new MacroCall(name, macro, caller)
        .bind(
            arguments,
            (body, inside) ->
                caller.binder().bindQuery(((Expression.Scalar) body).query(), inside));
  }

  private static @Nullable Macro find(Name name, ExpressionBinder caller) {
    Schema owner =
        caller.binder().catalog().findOwner(name, caller.environment().home(), Schema::macros);
    return owner == null ? null : owner.macros().get(Catalog.key(name.last()));
  }

  private <T> T bind(List<Expression> given, BiFunction<Expression, Environment, T> bodyBinder) {
    Command.MacroForm chosen = choose(given);
    Map<String, MacroArgument> arguments = Objects.requireNonNull(match(chosen, given));
    try {
      return bodyBinder.apply(
          chosen.body(), caller.environment().inMacro(macro.statement(), arguments));
    } catch (WarpException failure) {
      // The failure's own position may be in the text of another statement.
      String prefix = failure.getMessage().startsWith("In macro ") ? "" : "In macro " + name + ": ";
      throw new WarpException(failure.code(), prefix + failure.getMessage());
    }
  }

  private Command.MacroForm choose(List<Expression> given) {
    List<Command.MacroForm> cheapest = new ArrayList<>();
    int least = Integer.MAX_VALUE;
    for (Command.MacroForm form : macro.forms()) {
      Map<String, MacroArgument> arguments = match(form, given);
      int cost = arguments == null ? -1 : cost(arguments.values());
      if (cost >= 0 && cost < least) {
        least = cost;
        cheapest.clear();
      }
      if (cost == least) {
        cheapest.add(form);
      }
    }
    if (cheapest.size() != 1) {
      String count = cheapest.isEmpty() ? "No" : "More than one";
      throw Errors.binding(count + " form of the macro " + name + " takes these arguments", null);
    }
    return cheapest.get(0);
  }

  /** Returns -1 if an argument does not fit its type. */
  private int cost(Collection<MacroArgument> arguments) {
    int total = 0;
    for (MacroArgument argument : arguments) {
      int cost =
          argument.type().equals(SqlType.NULL)
              ? Coercion.implicitCost(SqlType.NULL, null)
              : Coercion.implicitCost(caller.bind(argument.value()).type(), argument.type());
      if (cost < 0) {
        return -1;
      }
      total += cost;
    }
    return total;
  }

  /**
   * Names a column of the caller with its table, so that another table in the body cannot hide it.
   */
  private @Nullable Expression qualified(Expression node) {
    if (!(node instanceof Expression.Reference column)
        || caller.environment().findArgument(node) != null) {
      return null;
    }
    SelectState select = caller.select();
    if (caller.clause() == Clause.HAVING
        && select != null
        && select.aliases.containsKey(Name.fold(column.name().toString()))) {
      return null;
    }
    Scope.Member member = caller.scope().find(column.name());
    return member == null ? null : new Expression.Reference(member.qualifiedName(node.position()));
  }

  /** Gives each parameter its argument or its default, or returns null if they do not pair off. */
  private @Nullable Map<String, MacroArgument> match(
      Command.MacroForm form, List<Expression> given) {
    List<Command.ColumnDefinition> parameters = form.parameters();
    Map<String, Expression> values = new HashMap<>();
    boolean anyNamed = false;
    for (Expression argument : given) {
      if (argument instanceof Expression.NamedArgument named) {
        anyNamed = true;
        if (values.put(Name.fold(named.name()), named.value()) != null) {
          return null;
        }
      } else if (anyNamed || values.size() == parameters.size()) {
        return null;
      } else {
        values.put(Name.fold(parameters.get(values.size()).name().last()), argument);
      }
    }
    Map<String, MacroArgument> arguments = new LinkedHashMap<>();
    for (Command.ColumnDefinition parameter : parameters) {
      String key = Name.fold(parameter.name().last());
      Expression value = values.containsKey(key) ? values.remove(key) : parameter.defaultValue();
      if (value == null) {
        return null;
      }
      arguments.put(
          key,
          new MacroArgument(
              SyntaxTrees.replace(value, this::qualified),
              caller.resolve(parameter.type()),
              caller.environment()));
    }
    return values.isEmpty() ? arguments : null;
  }
}
