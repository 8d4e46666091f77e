package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;

/**
 * Builds the nodes for the syntax of nested values. Each expands as in DuckDB, which names it so.
 */
final class NestedSyntax {
  private NestedSyntax() {}

  static Expression builtIn(String name, List<Expression> arguments, Position at) {
    return Syntax.call(name, Expression.CallStyle.BUILT_IN, arguments, at);
  }

  /** Builds {@code value[first:last:step]}, in which a bound that was left out is an empty list. */
  static Expression slice(
      Expression value,
      @Nullable Expression first,
      @Nullable Expression last,
      @Nullable Expression step,
      Position at) {
    Expression none = builtIn("list_value", List.of(), at);
    List<Expression> arguments =
        new ArrayList<>(List.of(value, first == null ? none : first, last == null ? none : last));
    if (step != null) {
      arguments.add(step);
    }
    return Syntax.call("array_slice", Expression.CallStyle.SUBSCRIPT, arguments, at);
  }

  /** Builds {@code [result FOR names IN list IF condition]}. */
  static Expression comprehension(
      Expression result,
      List<Name> names,
      Expression list,
      @Nullable Expression condition,
      Position at) {
    if (condition == null) {
      return over("list_apply", list, names, result);
    }
    Expression both =
        builtIn(
            "struct_pack",
            List.of(
                new Expression.NamedArgument("filter", condition, at),
                new Expression.NamedArgument("result", result, at)),
            at);
    List<Name> element = List.of(new Name(List.of("elem"), at));
    Expression kept =
        over(
            "list_filter",
            over("list_apply", list, names, both),
            element,
            fieldOf(element.get(0), "filter"));
    return over("list_apply", kept, element, fieldOf(element.get(0), "result"));
  }

  private static Expression over(
      String function, Expression list, List<Name> names, Expression body) {
    return builtIn(
        function,
        List.of(list, new Expression.Lambda(names, body, list.position())),
        list.position());
  }

  private static Expression fieldOf(Name struct, String field) {
    Position at = struct.position();
    return builtIn(
        "struct_extract", List.of(new Expression.Reference(struct), Syntax.string(field, at)), at);
  }

  /** Builds {@code ARRAY(query)}, which is empty and not NULL if there are no rows. */
  static Expression arrayOf(Query query, Position at) {
    List<Expression> first = List.of(Syntax.prefix("#", Syntax.number("1", at), at));
    Expression all = plain("array_agg", first, at);
    Expression.When none =
        new Expression.When(
            new Expression.IsNull(all, false, at), plain("list_value", List.of(), at));
    Query.Item item = new Query.Item(new Expression.Case(null, List.of(none), all, at), null);
    return new Expression.Scalar(
        Query.Select.of(List.of(item), new From.Derived(query, null, at), at), at);
  }

  /** Builds the query of a list's elements, for ANY and ALL. */
  static Query elementsOf(Expression list) {
    Position at = list.position();
    return Query.Select.of(
        List.of(new Query.Item(plain("unnest", List.of(list), at), null)), null, at);
  }

  private static Expression plain(String name, List<Expression> arguments, Position at) {
    return Syntax.call(name, Expression.CallStyle.PLAIN, arguments, at);
  }
}
