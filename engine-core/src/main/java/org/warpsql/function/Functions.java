package org.warpsql.function;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.function.aggregate.BasicAggregates;
import org.warpsql.function.aggregate.HolisticAggregates;
import org.warpsql.function.aggregate.Statistics;
import org.warpsql.function.json.JsonFunctions;
import org.warpsql.function.nested.NestedFunctions;
import org.warpsql.function.scalar.BitFunctions;
import org.warpsql.function.scalar.ConditionalFunctions;
import org.warpsql.function.scalar.EnumFunctions;
import org.warpsql.function.scalar.InspectionFunctions;
import org.warpsql.function.scalar.MathFunctions;
import org.warpsql.function.scalar.NumberFunctions;
import org.warpsql.function.scalar.Operators;
import org.warpsql.function.scalar.UuidFunctions;
import org.warpsql.function.text.ByteFunctions;
import org.warpsql.function.text.DisplayFunctions;
import org.warpsql.function.text.PatternFunctions;
import org.warpsql.function.text.SimilarityFunctions;
import org.warpsql.function.text.TextFunctions;
import org.warpsql.function.text.UnicodeFunctions;
import org.warpsql.function.time.DateFunctions;
import org.warpsql.function.time.ZoneRewrites;
import org.warpsql.type.SqlType;

/** Binds calls of functions and operators. Names are in lower case. */
public final class Functions {
  private static final Registry REGISTRY = declareBasics();

  private static final Set<String> BASIC = new HashSet<>(REGISTRY.names());
  private static boolean complete;

  private Functions() {}

  /** Resolves a scalar call and inserts its casts. The result need not be an {@link Expr.Call}. */
  public static Expr call(String name, List<Expr> arguments) {
    return Collations.anyIn(arguments)
        ? Collations.call(name, arguments)
        : callUncollated(name, arguments);
  }

  /** Resolves a scalar call and inserts its casts. */
  public static Expr call(String name, Expr... arguments) {
    return call(name, List.of(arguments));
  }

  static Expr callUncollated(String name, List<Expr> arguments) {
    Scalar function = scalar(name);
    Expr bound = function.call(arguments);
    // A rewritten call has been through here under its new name.
    return bound instanceof Expr.Call call
            && call.function().name().equals(function.name())
            && hasInstant(call)
            && (!StatementZone.isUtc() || (!isBasic(name) && ZoneRewrites.needsZonedCalendar(call)))
        ? ZoneRewrites.call(call)
        : bound;
  }

  /** Resolves an aggregate call and inserts its casts. {@code count(*)} has no arguments. */
  public static AggregateCall aggregate(
      String name,
      List<Expr> arguments,
      boolean distinct,
      @Nullable Expr filter,
      List<SortKey> order) {
    if (distinct && arguments.isEmpty()) {
      throw new WarpException(ErrorCode.BINDING, "DISTINCT in " + name + " needs an argument");
    }
    if (name.equals(BasicAggregates.APPROXIMATE_COUNT) && arguments.size() == 1) {
      return aggregate("count", arguments, true, filter, order);
    }
    if (name.endsWith("_nulls_last") && arguments.size() == 2) {
      List<SortKey> keys = new ArrayList<>(order);
      keys.add(0, new SortKey(Collations.key(arguments.get(1)), name.startsWith("arg_max"), false));
      return aggregate("first", arguments.subList(0, 1), false, filter, keys);
    }
    if (name.equals("sum")
        && arguments.size() == 1
        && arguments.get(0).type().equals(SqlType.BIGNUM)) {
      return HolisticAggregates.sumOfBigNumbers().call(arguments, distinct, filter, order);
    }
    if (find(name) instanceof Aggregate function) {
      AggregateCall collated =
          Collations.anyIn(arguments)
              ? Collations.extreme(function.name(), arguments, filter, order)
              : null;
      if (collated != null) {
        return collated;
      }
      boolean writesInstants = function.name().equals("string_agg") && !StatementZone.isUtc();
      return function.call(
          writesInstants ? ZoneRewrites.asText(arguments) : arguments, distinct, filter, order);
    }
    throw unknown("Aggregate", name);
  }

  /** Returns a scalar function's declaration, whose calls know nothing of the statement's zone. */
  public static Scalar scalar(String name) {
    if (find(name) instanceof Scalar function) {
      return function;
    }
    throw unknown("Scalar", name);
  }

  public static boolean isScalar(String name) {
    return find(name) instanceof Scalar;
  }

  /**
   * Returns whether a function is among the operators and basic aggregates, which are declared
   * first.
   */
  public static boolean isBasic(String name) {
    return BASIC.contains(name);
  }

  public static boolean isAggregate(String name) {
    return find(name) instanceof Aggregate;
  }

  /** Returns whether a function is declared yet. Only operators and basic ones are at first. */
  public static boolean isDeclared(String name) {
    return REGISTRY.find(name) != null;
  }

  /** Returns whether DuckDB has a function of this name that is not here. */
  public static boolean isMissing(String name) {
    return MissingFunctions.names().contains(name)
        || (MissingFunctions.hasPrefixOf(name) && find(name) == null);
  }

  /** Returns every name and alias, for suggestions. */
  public static List<String> names() {
    return registry().names();
  }

  /** Returns every function. */
  static Registry registry() {
    if (!complete) {
      complete = true;
      declareOthers(REGISTRY);
    }
    return REGISTRY;
  }

  private static @Nullable Definition<?> find(String name) {
    Definition<?> found = REGISTRY.find(name);
    return found != null ? found : registry().find(name);
  }

  private static boolean hasInstant(Expr.Call call) {
    boolean found = call.type().equals(SqlType.TIMESTAMPTZ);
    for (Expr argument : call.arguments()) {
      found |= argument.type().has(SqlType.TIMESTAMPTZ::equals);
    }
    return found;
  }

  private static WarpException unknown(String kind, String name) {
    return new WarpException(ErrorCode.BINDING, kind + " function " + name + " does not exist");
  }

  private static Registry declareBasics() {
    Registry registry = new Registry();
    Operators.declare(registry);
    ConditionalFunctions.declare(registry);
    BasicAggregates.declare(registry);
    return registry;
  }

  private static void declareOthers(Registry registry) {
    NumberFunctions.declare(registry);
    MathFunctions.declare(registry);
    BitFunctions.declare(registry);
    TextFunctions.declare(registry);
    PatternFunctions.declare(registry);
    ByteFunctions.declare(registry);
    UnicodeFunctions.declare(registry);
    SimilarityFunctions.declare(registry);
    DisplayFunctions.declare(registry);
    DateFunctions.declare(registry);
    EnumFunctions.declare(registry);
    UuidFunctions.declare(registry);
    InspectionFunctions.declare(registry);
    JsonFunctions.declare(registry);
    NestedFunctions.declare(registry);
    Statistics.declare(registry);
    HolisticAggregates.declare(registry);
  }
}
