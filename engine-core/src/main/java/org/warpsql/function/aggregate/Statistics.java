package org.warpsql.function.aggregate;

import static org.warpsql.function.aggregate.Comoments.COUNT;
import static org.warpsql.function.aggregate.Comoments.SUM_X;
import static org.warpsql.function.aggregate.Comoments.SUM_Y;
import static org.warpsql.function.aggregate.Comoments.XX;
import static org.warpsql.function.aggregate.Comoments.XY;
import static org.warpsql.function.aggregate.Comoments.YY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.MomentStatistic;
import org.warpsql.function.Functions;
import org.warpsql.function.Registry;
import org.warpsql.function.aggregate.NumberStates.Finisher;
import org.warpsql.function.aggregate.NumberStates.Summary;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;

/** Variance, correlation, regression and the shape of a distribution. */
public final class Statistics {
  private static final String SINGLE = "DOUBLE -> DOUBLE";
  private static final String PAIR = "DOUBLE, DOUBLE -> DOUBLE";

  private final Registry registry;

  private Statistics(Registry registry) {
    this.registry = registry;
  }

  public static void declare(Registry registry) {
    registry.section("Statistical aggregates");
    Statistics statistics = new Statistics(registry);
    statistics.declareSpread();
    statistics.declareRegression();
    statistics.declareMeans();
  }

  /** Fails, as DuckDB does, where the input held an infinity or NaN, or overflowed. */
  static double finite(double statistic) {
    if (!Double.isFinite(statistic)) {
      throw new WarpException(
          ErrorCode.OVERFLOW, "A statistic is out of range: its input is too large or not finite");
    }
    return statistic;
  }

  private void declareSpread() {
    single(
        "var_samp variance",
        "The sample variance.",
        state -> state[COUNT] < 2 ? null : variance(state, 1));
    single("var_pop", "The population variance.", state -> variance(state, 0));
    single(
        "stddev_samp stddev",
        "The sample standard deviation.",
        state -> state[COUNT] < 2 ? null : Math.sqrt(variance(state, 1)));
    single(
        "stddev_pop", "The population standard deviation.", state -> Math.sqrt(variance(state, 0)));
    single(
        "sem",
        "The standard error of the mean.",
        state -> Math.sqrt(finite(state[XX])) / state[COUNT]);
    Summary powers = new PowerSums();
    add("skewness", "The sample skewness.", SINGLE, powers, PowerSums::skewness);
    add(
        "kurtosis",
        "The sample excess kurtosis.",
        SINGLE,
        powers,
        sums -> PowerSums.kurtosis(sums, true));
    add(
        "kurtosis_pop",
        "The population excess kurtosis.",
        SINGLE,
        powers,
        sums -> PowerSums.kurtosis(sums, false));
  }

  private void declareRegression() {
    pair("covar_pop", "The population covariance.", state -> state[XY] / state[COUNT]);
    pair(
        "covar_samp",
        "The sample covariance.",
        state -> state[COUNT] < 2 ? null : state[XY] / (state[COUNT] - 1));
    pair("corr", "The correlation coefficient.", Statistics::correlation);
    pair(
        "regr_slope",
        "The slope of the least-squares line of y, the first argument, on x.",
        Statistics::slope);
    pair(
        "regr_intercept",
        "Where that line crosses x = 0.",
        state ->
            !Double.isFinite(slope(state))
                ? null
                : (state[SUM_Y] - slope(state) * state[SUM_X]) / state[COUNT]);
    pair(
        "regr_r2",
        "The share of the variance of y that the line explains.",
        Statistics::determination);
    pair("regr_avgx", "The mean of x where neither is NULL.", state -> state[SUM_X] / state[COUNT]);
    pair("regr_avgy", "The mean of y where neither is NULL.", state -> state[SUM_Y] / state[COUNT]);
    pair("regr_sxx", "The sum of the squared deviations of x.", state -> squares(state, XX));
    pair("regr_syy", "The sum of the squared deviations of y.", state -> squares(state, YY));
    pair("regr_sxy", "The sum of the products of the deviations.", state -> state[XY]);
    add(
        "regr_count",
        "The number of rows where neither is NULL.",
        "DOUBLE, DOUBLE -> UINTEGER",
        new Comoments(),
        state -> state[COUNT]);
  }

  private void declareMeans() {
    // Whether a product overflows depends on the order of its factors, so it is never split.
    registry
        .aggregate("product", "The product.")
        .bind(
            SINGLE,
            call ->
                memory ->
                    new NumberStates(memory, SqlType.DOUBLE, new Product(), state -> state[1]));
    add(
        "weighted_avg wavg",
        "The mean of values, by their weights.",
        PAIR,
        new Weighted(),
        state -> state[1] / state[2]);
    registry
        .aggregate("geomean geometric_mean", "The geometric mean.")
        .bind(
            SINGLE,
            call -> {
              call.replace(0, Functions.call("ln", call.written()));
              return new OfSummary(
                  new Comoments(), SqlType.DOUBLE, state -> Math.exp(state[SUM_X] / state[COUNT]));
            });
  }

  private void single(String names, String description, Finisher finisher) {
    registry.aggregate(names, description).bind(SINGLE, call -> new OfMoments(finisher, false));
  }

  private void pair(String names, String description, Finisher finisher) {
    registry.aggregate(names, description).bind(PAIR, call -> new OfMoments(finisher, true));
  }

  private void add(
      String names, String description, String signature, Summary summary, Finisher finisher) {
    registry
        .aggregate(names, description)
        .bind(signature, call -> new OfSummary(summary, call.resultType(), finisher));
  }

  /** Returns a sum of squared deviations. One value, even an infinite one, deviates by nothing. */
  private static double squares(double[] state, int cell) {
    return state[COUNT] == 1 ? 0 : finite(state[cell]);
  }

  private static double variance(double[] state, int degreesLost) {
    return squares(state, XX) / (state[COUNT] - degreesLost);
  }

  private static double slope(double[] state) {
    return squares(state, XX) == 0 ? Double.NaN : state[XY] / state[XX];
  }

  private static double correlation(double[] state) {
    double spread = Math.sqrt(squares(state, XX)) * Math.sqrt(squares(state, YY));
    return spread == 0 ? Double.NaN : state[XY] / spread;
  }

  private static @Nullable Double determination(double[] state) {
    if (squares(state, XX) == 0) {
      return null;
    }
    return squares(state, YY) == 0 ? 1 : correlation(state) * correlation(state);
  }

  private record OfSummary(Summary summary, SqlType resultType, Finisher ofMerged)
      implements SummaryCells.Statistic {
    @Override
    public AggregateFunction.Accumulator create(MemoryScope memory) {
      return new NumberStates(memory, resultType, summary, ofMerged);
    }

    @Override
    public List<Integer> places() {
      List<Integer> places = new ArrayList<>();
      while (places.size() < summary.width()) {
        places.add(places.size());
      }
      return places;
    }
  }

  private record OfMoments(Finisher finisher, boolean paired)
      implements SummaryCells.Statistic, MomentStatistic {
    @Override
    public Summary summary() {
      return new Comoments();
    }

    @Override
    public List<Integer> places() {
      return paired
          ? List.of(COUNT, Comoments.MEAN_Y, Comoments.MEAN_X, YY, XX, XY)
          : List.of(COUNT, Comoments.MEAN_X, XX);
    }

    @Override
    public SqlType resultType() {
      return SqlType.DOUBLE;
    }

    @Override
    public Finisher ofMerged() {
      return this::finish;
    }

    @Override
    public AggregateFunction.Accumulator create(MemoryScope memory) {
      return new NumberStates(memory, SqlType.DOUBLE, new Comoments(), finisher);
    }

    @Override
    public @Nullable Double finish(double[] moments) {
      double[] state = Arrays.copyOf(moments, SUM_X + 1);
      state[SUM_Y] = state[Comoments.MEAN_Y] * state[COUNT];
      state[SUM_X] = state[Comoments.MEAN_X] * state[COUNT];
      return finisher.finish(state);
    }
  }

  /** The count, and the product. */
  private static final class Product implements Summary {
    @Override
    public int width() {
      return 2;
    }

    @Override
    public void add(double[] cells, int at, double value, double same) {
      cells[at + 1] = cells[at] == 1 ? value : cells[at + 1] * value;
    }

    @Override
    public void merge(double[] cells, int at, double[] other) {
      cells[at + 1] *= other[1];
    }
  }

  /** The count, the sum of the weighted values, and the sum of the weights. */
  private static final class Weighted implements Summary {
    @Override
    public int width() {
      return 3;
    }

    @Override
    public void add(double[] cells, int at, double value, double weight) {
      cells[at + 1] += value * weight;
      cells[at + 2] += weight;
    }

    @Override
    public void merge(double[] cells, int at, double[] other) {
      cells[at + 1] += other[1];
      cells[at + 2] += other[2];
    }
  }
}
