package org.warpsql.physical.group;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.RowTexts;
import org.warpsql.expr.Concatenating;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.order.Partition;
import org.warpsql.primitive.text.Slices;
import org.warpsql.primitive.text.Spellings;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;

/** {@code list} and {@code string_agg}: partition the rows, lay their bytes end to end, and cut. */
final class Concatenations {
  private Concatenations() {}

  static Task<Attribute> compute(
      GroupedRows all,
      SqlType type,
      Concatenating method,
      Attribute values,
      Supplier<Task<Attribute>> otherwise) {
    ExecutionContext context = all.context();
    String separator = method.separator();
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
