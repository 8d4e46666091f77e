package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Functions;
import org.warpsql.plan.Plan;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.bucket.Buckets;
import org.warpsql.relation.Dictionaries;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * The values at which an axis's {@link Buckets} start. They are values and not codes, so they
 * outlast an append that recodes the column.
 *
 * <p>A column with few values gets a cut at each. Any other is cut into buckets of equal count, and
 * a value that fills one alone comes twice: the second bucket starts just above it.
 */
record Cuts(Vector values, int count) {
  static final int MAX_BUCKETS = 4096;

  private static final int MIN_BUCKETS = 64;
  private static final int ROWS_PER_BUCKET = 1024;
  private static final int SAMPLED_PER_BUCKET = 8;

  /** Leaves room in a long for the code above the greatest value. */
  private static final int MAX_VALUE_BITS = 62;

  /** The distinct values in ascending order, with the number of rows that have each. */
  private record Histogram(Vector values, ExactVector rows, int count) {}

  /** Chooses the cuts for a value of some rows. They keep no dictionary alive. */
  static Task<Cuts> choose(ExecutionContext context, TableRows rows, Expr value) {
    int wanted = Integer.highestOneBit(rows.rowCount() / ROWS_PER_BUCKET);
    int buckets = Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, wanted));
    Workspace work = context.work();
    int sampled = SAMPLED_PER_BUCKET * MAX_BUCKETS;
    return rows.at(work, rows.sample(work, sampled))
        .then(sample -> histogram(context, sample, value))
        .then(
            some -> some.count() > MAX_BUCKETS ? Tasks.done(some) : histogram(context, rows, value))
        .map(histogram -> choose(histogram, histogram.count() > MAX_BUCKETS ? buckets : 0));
  }

  /** Returns each row's slot. */
  Task<Column> slotsOf(ExecutionContext context, ColumnView view) {
    Workspace work = context.work();
    Buckets.Bounds bounds = Buckets.Bounds.allocate(work, count);
    Dictionary texts = Dictionaries.of(view.column());
    if (texts != null) {
      return Tasks.until(texts::orderStep, texts)
          .then(
              ordered -> {
                setRanks(bounds, texts);
                CodeReader ranks = view.codes().through(texts.rankOfCode());
                return Buckets.slots(work, view, NumberReader.ofCodes(ranks), bounds);
              });
    }
    NumberReader numbers = NumberReader.of(view);
    if (numbers == null || (!numbers.isReal() && view.magnitude().bitLength() > MAX_VALUE_BITS)) {
      throw new Unsuited("the values that it bounds are too large");
    }
    for (int cut = 0; cut < count; cut++) {
      long code = orderedCodeOf(cut);
      bounds.set(cut, isRepeated(cut) ? code + 1 : code, code + 1);
    }
    return Buckets.slots(work, view, numbers, bounds);
  }

  private long orderedCodeOf(int cut) {
    if (values instanceof DoubleVector reals) {
      return OrderedCodes.ofReal(reals.get(cut) + 0.0);
    }
    return OrderedCodes.ofWhole(
        values instanceof IntVector ints
            ? ints.get(cut)
            : ((ExactVector) values).getBig(cut).longValue());
  }

  private void setRanks(Buckets.Bounds bounds, Dictionary texts) {
    for (int cut = 0; cut < count; cut++) {
      String text = ((TextVector) values).get(cut);
      int rank = texts.countBelow(text) + 1;
      boolean isThere =
          rank <= texts.size() && texts.text(texts.codeOfRank().get(rank)).equals(text);
      long past = OrderedCodes.ofWhole(isThere ? rank + 1 : rank);
      bounds.set(cut, isRepeated(cut) ? past : OrderedCodes.ofWhole(rank), past);
    }
  }

  private boolean isRepeated(int cut) {
    return cut > 0 && values.compare(cut, values, cut - 1) == 0;
  }

  private static Task<Histogram> histogram(ExecutionContext context, TableRows rows, Expr value) {
    List<Expr.Column> read = new ArrayList<>(Exprs.columns(value));
    List<Column> stored = new ArrayList<>();
    read.forEach(column -> stored.add(rows.column(column.id())));
    Expr.Column key = context.newColumn(value.type());
    Expr.Column count = context.newColumn(SqlType.BIGINT);
    Plan counted =
        new Plan.Aggregate(
            InnerPlans.scan(context.memory(), stored, read, rows.rowCount()),
            List.of(value),
            List.of(Functions.aggregate("count", List.of(), false, null, List.of())),
            List.of(key, count));
    Plan present = new Plan.Filter(counted, new Expr.Not(new Expr.IsNull(key)));
    return InnerPlans.run(context, present)
        .then(groups -> InnerPlans.order(context, groups, List.of(key)).map(groups::at))
        .then(
            groups ->
                Tasks.each(
                        groups.get(List.of(key, count)),
                        attribute -> context.resolver().vector(attribute, groups.rowCount()))
                    .map(
                        vectors ->
                            new Histogram(
                                vectors.get(0), (ExactVector) vectors.get(1), groups.rowCount())));
  }

  /** Cuts into about some number of buckets, or with 0 at every value. */
  private static Cuts choose(Histogram histogram, int buckets) {
    double total = 0;
    for (int index = 0; index < histogram.count(); index++) {
      total += histogram.rows().get(index);
    }
    double share = buckets == 0 ? 0 : total / buckets;
    List<Integer> chosen = new ArrayList<>();
    double inBucket = share;
    for (int index = 0; index < histogram.count(); index++) {
      double rows = histogram.rows().get(index);
      if (share > 0 && rows >= 2 * share) {
        chosen.addAll(List.of(index, index));
        inBucket = 0;
      } else if (inBucket >= share) {
        chosen.add(index);
        inBucket = rows;
      } else {
        inBucket += rows;
      }
    }
    Vector values = Vector.allocate(histogram.values().type(), chosen.size());
    for (int cut = 0; cut < chosen.size(); cut++) {
      values.setBoxed(cut, histogram.values().getBoxed(chosen.get(cut)));
    }
    return new Cuts(values, chosen.size());
  }
}
