package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.anyOf;
import static org.warpsql.function.nested.NestedFunctions.elementOf;
import static org.warpsql.function.nested.NestedFunctions.misuse;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Identifiers;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Words;
import org.warpsql.memory.HeapAllocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Vector;

/** Runs any aggregate over the elements of each list, with each row as a group. */
final class ListAggregates {
  private static final String SHORT_FORMS =
      "any_value approx_count_distinct avg bit_and bit_or bit_xor bool_and bool_or count entropy"
          + " first histogram kurtosis kurtosis_pop last mad max median min mode product sem skewness"
          + " stddev_pop stddev_samp string_agg sum var_pop var_samp";

  /** The states of one batch live on the heap, beside its texts. */
  private static final double MOST_BYTES = 1 << 30;

  private ListAggregates() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "list_aggregate list_aggr array_aggregate array_aggr aggregate",
            "Applies the aggregate of this name to the elements. Its other arguments follow.")
        .macro("LIST, VARCHAR, any?... -> any", ListAggregates::call);
    for (String name : Words.of(SHORT_FORMS)) {
      registry
          .scalar("list_" + name, "`" + name + "` of the elements.")
          .macro("LIST -> any", given -> call(List.of(given.get(0), Literals.string(name))));
    }
    registry
        .scalar("array_to_string", "Joins the elements as text, by a constant separator.")
        .macro("LIST, VARCHAR -> VARCHAR", given -> joined(given.get(0), given.get(1)));
    registry
        .scalar(
            "array_to_string_comma_default",
            "As array_to_string, with a comma unless a separator is given.")
        .macro(
            "LIST, VARCHAR? -> VARCHAR",
            given -> joined(given.get(0), given.size() > 1 ? given.get(1) : Literals.string(",")));
  }

  private static Expr joined(Expr list, Expr separator) {
    Expr texts = Coercion.cast(list, SqlType.list(SqlType.VARCHAR));
    Expr isEmpty =
        Coercion.compare(CompareOp.EQUAL, Functions.call("length", texts), Literals.integer(0));
    return Coercion.choice(
        List.of(new Expr.When(isEmpty, Literals.string(""))),
        call(List.of(texts, Literals.string("string_agg"), separator)));
  }

  private static Expr call(List<Expr> given) {
    Expr list = given.get(0);
    if (list.type().kind() == TypeKind.NULL) {
      return list;
    }
    Vector name = Constants.fold(given.get(1));
    if (!list.type().isList() || name == null || !(name.getBoxed(0) instanceof String written)) {
      throw misuse("list_aggregate takes a list, and the name of an aggregate as a constant");
    }
    List<Expr> arguments = new ArrayList<>(given.subList(1, given.size()));
    arguments.set(0, anyOf(elementOf(list.type())));
    Vector fractions =
        written.contains("quantile") && arguments.size() > 1 && arguments.get(1).type().isList()
            ? Constants.fold(arguments.get(1))
            : null;
    if (fractions != null) {
      throw WarpException.unsupported("list_aggregate of several quantiles");
    }
    AggregateCall aggregate =
        Functions.aggregate(Identifiers.fold(written), arguments, false, null, List.of());
    if (!Exprs.columns(given.subList(1, given.size())).isEmpty()) {
      throw misuse("The further arguments of list_aggregate must be constants");
    }
    Expr rows = aggregate.distinct() ? Functions.call("list_distinct", list) : list;
    return new AdHocFunction(
            "list_aggregate",
            aggregate,
            aggregate.type(),
            AdHocFunction.Traits.FAILING,
            (lists, rowCount, type) -> apply(aggregate, lists[0], rowCount))
        .call(List.of(rows));
  }

  private static Vector apply(AggregateCall aggregate, Vector lists, int rowCount) {
    Nested.Elements elements = Nested.elements(lists, rowCount);
    Vector[] arguments = new Vector[aggregate.arguments().size()];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] =
          Constants.apply(
              aggregate.arguments().get(index), new Vector[] {elements.values()}, elements.count());
    }
    try (MemoryScope memory = new MemoryScope(new HeapAllocator(MOST_BYTES))) {
      AggregateFunction.Accumulator states = aggregate.function().newAccumulator(memory);
      states.ensureGroups(rowCount);
      states.add(elements.owners(), arguments, elements.count());
      Vector results = states.results(0, rowCount);
      results.addNullsOf(lists, rowCount);
      return results;
    }
  }
}
