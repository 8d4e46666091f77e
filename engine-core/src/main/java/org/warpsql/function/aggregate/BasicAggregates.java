package org.warpsql.function.aggregate;

import java.util.function.Function;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.RemoteForm.Reduction;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.function.Registry;
import org.warpsql.function.time.Intervals;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Interval;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.IntervalVector;

/** Counts, sums, and the aggregates that choose one row's value. */
public final class BasicAggregates {
  /** This one is bound as {@code count(DISTINCT x)}, which has fast paths and no error. */
  public static final String APPROXIMATE_COUNT = "approx_count_distinct";

  private BasicAggregates() {}

  public static void declare(Registry registry) {
    registry.section("Aggregates");
    registry
        .aggregate("count count_star", "The number of rows, or of values that are not NULL.")
        .sentAs(Reduction.COUNT)
        .bind("any? -> BIGINT", call -> Count::new);
    registry
        .aggregate(APPROXIMATE_COUNT, "The number of distinct values. Here it is exact.")
        .bind("any -> BIGINT", call -> Count::new);
    registry
        .aggregate("sum", "The sum, exact for integers and decimals.")
        .sentAs(Reduction.SUM)
        .bind("BOOLEAN -> HUGEINT", call -> exactSum(call, false))
        .bind("signed -> HUGEINT", call -> exactSum(call, false))
        .bind("DECIMAL -> DECIMAL", BasicAggregates::decimalSum)
        .bind("DOUBLE -> DOUBLE", call -> memory -> new DoubleSum(memory, false));
    registry
        .aggregate("avg mean", "The arithmetic mean.")
        .sentAs(Reduction.AVERAGE)
        .bind("signed -> DOUBLE", call -> exactSum(call, true))
        .bind("DECIMAL -> DOUBLE", call -> exactSum(call, true))
        .bind("DOUBLE -> DOUBLE", call -> memory -> new DoubleSum(memory, true))
        .bind("instant -> instant", call -> exactSum(call, true))
        .bind("TIME -> TIME", call -> exactSum(call, true))
        .bind("INTERVAL -> INTERVAL", call -> BasicAggregates::intervalAverage)
        .refuse("TIMETZ -> TIMETZ");
    registry
        .aggregate("min", "The least value.")
        .sentAs(Reduction.MINIMUM)
        .bind("any -> any", chosen(Chosen.Rule.LEAST, true))
        .bind("any, BIGINT -> LIST", call -> ListingAggregates.bindFirst(call, -1, false));
    registry
        .aggregate("max", "The greatest value.")
        .sentAs(Reduction.MAXIMUM)
        .bind("any -> any", chosen(Chosen.Rule.GREATEST, true))
        .bind("any, BIGINT -> LIST", call -> ListingAggregates.bindFirst(call, 1, false));
    registry
        .aggregate("first arbitrary", "The first row's value, even if NULL.")
        .ordered()
        .bind("any -> any", chosen(Chosen.Rule.FIRST, false));
    registry
        .aggregate("last", "The last row's value, even if NULL.")
        .ordered()
        .bind("any -> any", chosen(Chosen.Rule.LAST, false));
    registry
        .aggregate("any_value", "The first value that is not NULL.")
        .ordered()
        .bind("any -> any", chosen(Chosen.Rule.FIRST, true));
    registry
        .aggregate("arg_min argmin min_by", "The first argument where the second is least.")
        .ordered()
        .bind("any, any -> any", chosen(Chosen.Rule.LEAST, true))
        .bind("any, any, BIGINT -> LIST", call -> ListingAggregates.bindFirst(call, -1, false));
    registry
        .aggregate("arg_max argmax max_by", "The first argument where the second is greatest.")
        .ordered()
        .bind("any, any -> any", chosen(Chosen.Rule.GREATEST, true))
        .bind("any, any, BIGINT -> LIST", call -> ListingAggregates.bindFirst(call, 1, false));
    registry
        .aggregate("arg_min_null", "As arg_min, but the chosen value may be NULL.")
        .ordered()
        .bind("any, any -> any", chosen(Chosen.Rule.LEAST, false));
    registry
        .aggregate("arg_max_null", "As arg_max, but the chosen value may be NULL.")
        .ordered()
        .bind("any, any -> any", chosen(Chosen.Rule.GREATEST, false));
    registry
        .aggregate("bool_and", "Whether every value is true.")
        .sentAs(Reduction.MINIMUM)
        .bind("BOOLEAN -> BOOLEAN", chosen(Chosen.Rule.LEAST, true));
    registry
        .aggregate("bool_or", "Whether any value is true.")
        .sentAs(Reduction.MAXIMUM)
        .bind("BOOLEAN -> BOOLEAN", chosen(Chosen.Rule.GREATEST, true));
    registry
        .aggregate("count_if countif", "The number of true values.")
        .sentAs(Reduction.SUM)
        .bind("BOOLEAN -> HUGEINT", call -> exactSum(call, false));
    registry
        .aggregate("fsum kahan_sum sumkahan", "The sum as a DOUBLE.")
        .bind("DOUBLE -> DOUBLE", call -> memory -> new DoubleSum(memory, false));
    registry
        .aggregate("favg", "The mean of values taken as DOUBLE.")
        .bind("DOUBLE -> DOUBLE", call -> memory -> new DoubleSum(memory, true));
  }

  private static Aggregate.Factory decimalSum(Binding call) {
    call.setResultType(SqlType.decimal(SqlType.MAX_DECIMAL_PRECISION, call.type(0).scale()));
    return exactSum(call, false);
  }

  private static Aggregate.Factory exactSum(Binding call, boolean average) {
    return memory -> new ExactSum(memory, call.type(0), call.resultType(), average);
  }

  private static Function<Binding, Aggregate.Factory> chosen(Chosen.Rule rule, boolean skipsNulls) {
    return call -> new Chosen.Method(call, rule, skipsNulls);
  }

  /** The state is the count and the sums of the three parts. What a division leaves moves down. */
  private static AggregateFunction.Accumulator intervalAverage(MemoryScope memory) {
    return new Reduced<double[]>(
        memory,
        SqlType.INTERVAL,
        (state, input, row) -> {
          double[] sums = state == null ? new double[4] : state;
          Interval span = ((IntervalVector) input).get(row);
          sums[0]++;
          sums[1] += span.months();
          sums[2] += span.days();
          sums[3] += span.micros();
          return sums;
        },
        sums -> {
          double count = sums[0];
          double daysOfMonths = sums[1] % count * 30;
          double spareMicros = (sums[2] % count + daysOfMonths % count) * Interval.MICROS_PER_DAY;
          return Intervals.of(
              Numbers.truncate(sums[1] / count),
              Numbers.truncate(sums[2] / count) + Numbers.truncate(daysOfMonths / count),
              Numbers.truncate(sums[3] / count)
                  + sums[3] % count
                  + Numbers.truncate(spareMicros / count));
        });
  }
}
