package org.warpsql.physical.order;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.primitive.order.RadixSelect;
import org.warpsql.primitive.order.RadixSort;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Concatenation;
import org.warpsql.relation.Keys;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Puts a relation's rows in order, by the primitives select and sort. */
public final class Ordering {
  /** Selecting pays while there are this many rows for each one that is wanted. */
  private static final int ROWS_PER_WANTED_ROW = 4;

  private Ordering() {}

  /** Returns the first rows in an order. Rows that tie stay as they were. */
  public static Task<Subset> firstRows(
      ExecutionContext context, Relation relation, List<SortKey> keys, int limit) {
    Workspace work = context.work();
    return Expressions.computeAll(context, relation, expressionsOf(keys))
        .then(
            attributes ->
                candidates(context, attributes, keys, relation.rowCount(), null, limit)
                    .then(
                        rows ->
                            context
                                .keys()
                                .forOrder(at(attributes, rows), keys)
                                .then(digits -> RadixSort.sort(work, digits, rows.count()))
                                .then(order -> firstOf(work, order, limit))
                                .then(order -> rows.narrow(work, order))));
  }

  /**
   * Returns rows among which are the first few of each group, and all that tie with those. A later
   * key is looked at only if the earlier ones leave many rows.
   *
   * @param groups null to take all rows as one group
   */
  public static Task<Subset> candidates(
      ExecutionContext context,
      List<Attribute> attributes,
      List<SortKey> keys,
      int rowCount,
      @Nullable GroupIds groups,
      int wanted) {
    Workspace work = context.work();
    int groupCount = groups == null ? 1 : groups.groups();
    int[] keyCount = {0};
    return Tasks.repeat(
        Subset.all(rowCount),
        rows ->
            keyCount[0]++ < keys.size()
                && !context.isFew(rows.count())
                && rows.count() / ROWS_PER_WANTED_ROW > (double) wanted * groupCount,
        rows ->
            context
                .keys()
                .forOrder(at(attributes.subList(0, keyCount[0]), rows), keys)
                .then(
                    digits -> {
                      int fitting = KeyReader.leadingThatFit(digits);
                      keyCount[0] = fitting < digits.size() ? keys.size() : keyCount[0];
                      KeyReader key = KeyReader.leading(digits);
                      Buffer ranks = work.zeroedWords(2.0 * groupCount);
                      for (int group = 0; group < groupCount; group++) {
                        ranks.set(2 * group + 1, wanted - 1);
                      }
                      Task<Subset> places =
                          groups == null
                              ? RadixSelect.narrow(work, key, rows.count(), null, 1, ranks)
                              : groups
                                  .narrow(work, rows)
                                  .then(
                                      left ->
                                          RadixSelect.narrow(
                                              work,
                                              key,
                                              rows.count(),
                                              left.asList(),
                                              groupCount,
                                              ranks));
                      return places.then(kept -> rows.narrow(work, kept));
                    }));
  }

  public static List<Expr> expressionsOf(List<SortKey> keys) {
    List<Expr> exprs = new ArrayList<>();
    keys.forEach(key -> exprs.add(key.expr()));
    return exprs;
  }

  /** Returns some rows of each attribute. */
  public static List<Attribute> at(List<Attribute> attributes, Subset rows) {
    List<Attribute> narrowed = new ArrayList<>(attributes);
    narrowed.replaceAll(attribute -> attribute.at(rows));
    return narrowed;
  }

  /** Returns one digit for the values of two attributes of a type, as a part for each; or none. */
  public static Task<List<Digit>> commonDigits(
      ExecutionContext context,
      List<Attribute> pair,
      List<Integer> rowCounts,
      boolean descending,
      boolean nullsFirst) {
    Workspace work = context.work();
    return Concatenation.of(context.resolver(), pair.get(0).type(), pair, rowCounts)
        .then(context.resolver()::view)
        .then(
            both ->
                !Keys.isOneDigit(both)
                    ? Tasks.done(List.of())
                    : context
                        .keys()
                        .forOrder(both, descending, nullsFirst)
                        .then(digits -> parts(work, digits.get(0), rowCounts)));
  }

  /**
   * As {@link #commonDigits} with NULL first, but values too wide for one digit give their ranks.
   */
  public static Task<List<Digit>> commonDigitsOrRanks(
      ExecutionContext context, List<Attribute> pair, List<Integer> rowCounts, boolean descending) {
    return commonDigits(context, pair, rowCounts, descending, true)
        .then(
            digits ->
                !digits.isEmpty()
                    ? Tasks.done(digits)
                    : Concatenation.of(context.resolver(), pair.get(0).type(), pair, rowCounts)
                        .then(context.resolver()::view)
                        .then(both -> ranks(context, both, descending))
                        .then(ranks -> parts(context.work(), ranks, rowCounts)));
  }

  /** Returns each value's place among the distinct ones, from 1, and 0 for NULL. */
  private static Task<Digit> ranks(ExecutionContext context, ColumnView view, boolean descending) {
    Workspace work = context.work();
    int count = view.rowCount();
    return context
        .keys()
        .forOrder(view, descending, true)
        .then(
            digits ->
                RadixSort.sort(work, digits, count)
                    .then(order -> ranksInOrder(work, digits, order)))
        .then(ranks -> context.keys().presence(view).then(present -> ranks.where(work, present)))
        .map(ranks -> Digit.ofIds(ranks, count));
  }

  private static Task<RowList> ranksInOrder(Workspace work, List<Digit> digits, Subset order) {
    int count = order.count();
    Task<RowList> sortedRanks =
        Tasks.each(digits, digit -> digit.narrow(work, order))
            .then(sorted -> Runs.markChanges(work, sorted, Bitmap.empty(work, count)))
            .then(changes -> Runs.startingAt(work, changes))
            .map(runs -> new RowList(runs.runOfRow(), count, false));
    // Sorting an order by its own row numbers gives each row's place in it.
    return order.isAll()
        ? sortedRanks
        : sortedRanks.then(
            ranks ->
                RadixSort.sort(work, List.of(Digit.ofIds(order.list(), count)), count)
                    .then(
                        places ->
                            places.isAll() ? Tasks.done(ranks) : ranks.at(work, places.list())));
  }

  /** Parts the digit of two attributes, one after the other, into one for each. */
  private static Task<List<Digit>> parts(Workspace work, Digit both, List<Integer> rowCounts) {
    return RowList.range(work, rowCounts.get(0), rowCounts.get(1))
        .then(second -> both.narrow(work, Subset.of(second)))
        .map(second -> List.of(both, second));
  }

  private static Task<Subset> firstOf(Workspace work, Subset order, int limit) {
    if (order.count() <= limit) {
      return Tasks.done(order);
    }
    return order.isAll()
        ? RowList.range(work, 0, limit).map(Subset::of)
        : Tasks.done(Subset.of(order.list().first(limit)));
  }
}
