package org.warpsql.physical.group;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.RowTexts;
import org.warpsql.expr.FirstByKey;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.order.Partition;
import org.warpsql.primitive.order.RadixSelect;
import org.warpsql.primitive.text.Slices;
import org.warpsql.primitive.text.Spellings;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Keys;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;

/** {@code list} and {@code string_agg}: partition the rows, lay their bytes end to end, and cut. */
final class Concatenations {
  private Concatenations() {}

  /**
   * Lists the values of each group's first rows by a key: select, sort the few that are left, and
   * cut.
   */
  static Task<Attribute> ofFirst(
      GroupedRows all,
      SqlType type,
      FirstByKey method,
      List<Attribute> arguments,
      Supplier<Task<Attribute>> otherwise) {
    ExecutionContext context = all.context();
    Attribute values = arguments.get(0);
    Attribute keys = arguments.get(arguments.size() - 2);
    return Tasks.each(List.of(values, keys), context.resolver()::view)
        .then(
            views -> {
              if (views.get(0).hasNulls()
                  || views.get(1).hasNulls()
                  || !Keys.isOneDigit(views.get(1))) {
                return otherwise.get();
              }
              return context
                  .keys()
                  .forOrder(views.get(1), method.direction() > 0, true)
                  .then(
                      digits ->
                          firstRows(context.work(), all.groups(), digits.get(0), method.count()))
                  .then(
                      first ->
                          all.at(first)
                              .then(
                                  rows -> compute(rows, type, null, values.at(first), otherwise)));
            });
  }

  private static Task<Subset> firstRows(Workspace work, GroupIds groups, Digit key, int count) {
    Buffer ranks = work.zeroedWords(2.0 * groups.groups());
    for (int group = 0; group < groups.groups(); group++) {
      ranks.set(2 * group + 1, count - 1);
    }
    return RadixSelect.narrow(
            work,
            KeyReader.of(List.of(key)),
            groups.rowCount(),
            groups.asList(),
            groups.groups(),
            ranks)
        .then(
            candidates ->
                key.narrow(work, candidates)
                    .then(
                        left ->
                            groups
                                .narrow(work, candidates)
                                .then(
                                    ids ->
                                        Partition.of(
                                            work, ids.asList(), groups.groups(), List.of(left))))
                    .then(sorted -> sorted.firstOfEach(work, groups.groups(), count))
                    .then(places -> candidates.narrow(work, Subset.of(places))));
  }

  /** Takes what stands between texts, or null for a list. */
  static Task<Attribute> compute(
      GroupedRows all,
      SqlType type,
      @Nullable String separator,
      Attribute values,
      Supplier<Task<Attribute>> otherwise) {
    ExecutionContext context = all.context();

    if (context.isFew(all.groups().rowCount())) {
      return otherwise.get();
    }
    Task<Subset> taken =
        separator == null
            ? Tasks.done(Subset.all(all.groups().rowCount()))
            : context.resolver().view(values).then(all::withValue);
    return taken.then(
        subset ->
            all.at(subset)
                .then(
                    rows ->
                        Partition.of(
                                context.work(),
                                rows.groups().asList(),
                                rows.groups().groups(),
                                List.of())
                            .then(
                                partition ->
                                    context
                                        .resolver()
                                        .view(values.at(subset).at(partition.order()))
                                        .then(
                                            view ->
                                                join(
                                                    rows, type, separator, view, partition,
                                                    otherwise)))));
  }

  private static Task<Attribute> join(
      GroupedRows rows,
      SqlType type,
      @Nullable String separator,
      ColumnView view,
      Partition partition,
      Supplier<Task<Attribute>> otherwise) {
    Workspace work = rows.context().work();
    RowTexts texts = new RowTexts(rows.context(), Relation.of(view.rowCount()));
    Slices between = Slices.of(work, separator == null ? "" : separator);
    int groups = rows.groups().groups();
    return (separator == null ? texts.items(view) : texts.texts(view))
        .then(parts -> texts.concatenate(List.of(parts, between)))
        .then(
            laid ->
                texts.hasGivenUp()
                    ? otherwise.get()
                    : Reductions.count(rows, List.of())
                        .then(
                            counts -> {
                              texts.requirePresence(Reductions.presenceOf(counts));
                              return Spellings.ofGroups(
                                      work, laid, partition.starts(), groups, between.bytesHint())
                                  .then(joined -> texts.finish(type, joined));
                            }));
  }
}
