package org.warpsql.physical.group;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.DigitCounts;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.order.Partition;
import org.warpsql.primitive.order.RadixSelect;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Keys;
import org.warpsql.relation.ValueReader;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Medians and quantiles. Few distinct values are counted. Otherwise the rows near each group's rank
 * are selected and sorted.
 */
final class Quantiles {
  private final ExecutionContext context;
  private final OrderStatistic statistic;
  private final int groups;
  private final Buffer counts;

  /** For each group, the ranks of the two values that its result follows from. */
  private final Buffer ranks;

  private Quantiles(ExecutionContext context, OrderStatistic statistic, int groups, Buffer counts) {
    this.context = context;
    this.statistic = statistic;
    this.groups = groups;
    this.counts = counts;
    ranks = context.work().zeroedWords(2.0 * groups);
  }

  static Task<Attribute> compute(
      GroupedRows all,
      OrderStatistic statistic,
      Attribute values,
      Supplier<Task<Attribute>> otherwise) {
    ExecutionContext context = all.context();
    return context
        .resolver()
        .view(values)
        .then(
            view ->
                !Keys.isOneDigit(view)
                    ? otherwise.get()
                    : context
                        .keys()
                        .forOrder(view, false, true)
                        .then(
                            digits ->
                                DigitCounts.suits(all.groups(), digits.get(0))
                                    ? byCounting(all, statistic, values, digits.get(0))
                                    : bySelecting(all, statistic, values, view)));
  }

  private static Task<Attribute> byCounting(
      GroupedRows rows, OrderStatistic statistic, Attribute values, Digit digit) {
    Workspace work = rows.context().work();
    return rows.once(
            List.of("digit counts", values), () -> DigitCounts.of(work, rows.groups(), digit))
        .then(
            cells ->
                cells
                    .totals(work)
                    .then(
                        counts -> {
                          Quantiles quantiles =
                              new Quantiles(rows.context(), statistic, cells.groups(), counts);
                          return quantiles
                              .forEachBatch(quantiles::setRanks)
                              .then(
                                  done ->
                                      Tasks.each(
                                          List.of(0, 1),
                                          side -> cells.rowsAt(work, quantiles.ranks, side)))
                              .then(neighbours -> quantiles.mix(neighbours, values));
                        }));
  }

  private static Task<Attribute> bySelecting(
      GroupedRows all, OrderStatistic statistic, Attribute values, ColumnView view) {
    return all.once(List.of("with value", values), () -> all.withValue(view))
        .then(
            present ->
                all.once(present, () -> all.at(present))
                    .then(
                        rows ->
                            Reductions.count(rows, List.of())
                                .then(
                                    counts ->
                                        new Quantiles(
                                                all.context(),
                                                statistic,
                                                rows.groups().groups(),
                                                counts)
                                            .of(rows.groups(), values.at(present)))));
  }

  private Task<Attribute> of(GroupIds ids, Attribute values) {
    Workspace work = context.work();
    return forEachBatch(this::setRanks)
        .then(done -> context.resolver().view(values))
        .then(view -> context.keys().forOrder(view, false, true))
        .then(
            digits ->
                RadixSelect.narrow(
                        work, KeyReader.of(digits), ids.rowCount(), ids.asList(), groups, ranks)
                    .then(
                        candidates ->
                            digits
                                .get(0)
                                .narrow(work, candidates)
                                .then(
                                    digit ->
                                        ids.narrow(work, candidates)
                                            .then(
                                                left ->
                                                    Partition.of(
                                                        work,
                                                        left.asList(),
                                                        groups,
                                                        List.of(digit)))
                                            .then(sorted -> pick(sorted, values.at(candidates))))));
  }

  private void setRanks(int group) {
    int count = countOf(group);
    int lower = count == 0 ? 0 : statistic.lowerIndex(count);
    ranks.set(2 * group, lower);
    ranks.set(2 * group + 1, Math.max(lower, Math.min(count - 1, lower + 1)));
  }

  private Task<Attribute> pick(Partition sorted, Attribute values) {
    List<RowList> neighbours =
        List.of(
            RowList.repeating(context.work(), -1, groups),
            RowList.repeating(context.work(), -1, groups));
    IntConsumer findRows =
        group -> {
          for (int side = 0; side < 2 && countOf(group) > 0; side++) {
            neighbours.get(side).rows()[group] =
                sorted.rowAt(sorted.starts().get(group) + ranks.get(2 * group + side));
          }
        };
    return forEachBatch(findRows).then(done -> mix(neighbours, values));
  }

  private Task<Attribute> mix(List<RowList> neighbours, Attribute values) {
    return Tasks.each(neighbours, rows -> context.resolver().values(values.at(rows)))
        .then(
            readers -> {
              ValueReader results =
                  (first, count) -> {
                    int[] sizes = new int[count];
                    for (int index = 0; index < count; index++) {
                      sizes[index] = countOf(first + index);
                    }
                    return statistic.pick(
                        readers.get(0).read(first, count),
                        readers.get(1).read(first, count),
                        sizes,
                        count);
                  };
              return results.readAll(values.type(), groups, context.memory());
            })
        .map(vector -> new Attribute.Values(vector, groups));
  }

  /** A count's code has the count as its low word. */
  private int countOf(int group) {
    return counts.ints()[2 * group];
  }

  private Task<Integer> forEachBatch(IntConsumer action) {
    return Tasks.repeat(
        0,
        first -> first < groups,
        first ->
            () -> {
              int end = first + ValueReader.sizeAt(first, groups);
              for (int group = first; group < end; group++) {
                action.accept(group);
              }
              return end;
            });
  }
}
