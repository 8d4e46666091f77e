package org.warpsql.physical.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.physical.order.Ordering;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.Extremes;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.primitive.order.Partition;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.KeyIndex;
import org.warpsql.relation.Keys;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * The right side of a join: its rows, its numbered keys, and once they are needed, its rows by key.
 */
final class BuildSide {
  /** With fewer rows for each key, trying them all costs less than any narrowing. */
  private static final int MIN_ROWS_PER_KEY = 8;

  private static final int MAX_RANGE_TERMS = 2;

  private final ExecutionContext context;
  private final JoinSpec spec;
  private final Relation rows;
  private final KeyIndex index;
  private final @Nullable Bitmap matched;
  private @Nullable Arranged arranged;

  /**
   * The rows by key.
   *
   * @param ranges inequalities between the sides. Each key's rows are in order of the first.
   * @param operands their right operands, in that order
   */
  record Arranged(Partition partition, List<Expr.Compare> ranges, List<Attribute> operands) {}

  private BuildSide(ExecutionContext context, JoinSpec spec, Relation rows, KeyIndex index) {
    this.context = context;
    this.spec = spec;
    this.rows = rows;
    this.index = index;
    matched = spec.keepsUnmatchedRight() ? Bitmap.empty(context.work(), rows.rowCount()) : null;
  }

  static Task<BuildSide> of(ExecutionContext context, JoinSpec spec, Relation rows) {
    Task<BuildSide> built = index(context, spec, rows).then(BuildSide::withoutNeedlessRows);
    return ExecutionContext.measured(Probe.profileOf(context), rows.rowCount(), done -> 0, built);
  }

  private static Task<BuildSide> index(ExecutionContext context, JoinSpec spec, Relation rows) {
    return Expressions.computeAll(context, rows, spec.condition().rightKeys())
        .then(
            keys ->
                KeyIndex.of(
                    context.keys(),
                    context.executor().derived(),
                    keys,
                    spec.nullMatches(),
                    rows.rowCount(),
                    spec.probes()))
        .map(index -> new BuildSide(context, spec, rows, index));
  }

  Relation rows() {
    return rows;
  }

  KeyIndex index() {
    return index;
  }

  /** Returns the rows in the order of their ids, given that no two have the same. */
  Relation rowsById() {
    return rows.at(index.numbering().representatives());
  }

  /** Notes that some rows have a match, if that matters. */
  Task<Boolean> noteMatches(Workspace work, RowList matchedRows) {
    return matched == null ? Tasks.done(false) : matched.mark(work, matchedRows).map(done -> true);
  }

  Task<Relation> unmatched(ExecutionContext piece) {
    return Objects.requireNonNull(matched).rowsUnlessAll(piece.work(), false).map(rows::at);
  }

  Task<Arranged> arranged() {
    if (arranged != null) {
      return Tasks.done(arranged);
    }
    List<Expr.Compare> ranges = new ArrayList<>();
    for (Expr term : spec.condition().residual()) {
      Expr.Compare compare = spec.orient(term);
      if (compare != null
          && compare.op().swapped() != compare.op()
          && ranges.size() < MAX_RANGE_TERMS
          && (hasCrowdedKeys() || spec.kind() == JoinKind.ASOF)) {
        ranges.add(compare);
      }
    }
    Numbering numbering = index.numbering();
    return Probe.computeIfSound(context, rows, new JoinCondition(ranges, List.of()).rightKeys())
        .then(
            operands -> {
              List<Expr.Compare> usable = operands.isEmpty() ? List.of() : ranges;
              Task<List<Digit>> within =
                  usable.isEmpty()
                      ? Tasks.done(List.of())
                      : context
                          .resolver()
                          .view(operands.get(0))
                          .then(
                              view ->
                                  context
                                      .keys()
                                      .forOrder(view, prefersGreater(usable.get(0)), false));
              return within
                  .then(
                      digits ->
                          Partition.of(context.work(), numbering.ids(), numbering.count(), digits))
                  .map(
                      partition -> {
                        arranged =
                            new Arranged(
                                partition, usable, Ordering.at(operands, partition.order()));
                        return arranged;
                      });
            });
  }

  /** Returns whether a greater right operand meets an inequality for more left rows. */
  static boolean prefersGreater(Expr.Compare range) {
    return range.op() == CompareOp.LESS || range.op() == CompareOp.LESS_OR_EQUAL;
  }

  private boolean hasCrowdedKeys() {
    return rows.rowCount() / MIN_ROWS_PER_KEY >= Math.max(1, index.numbering().count());
  }

  /** If one inequality decides whether a match exists, each key's least and greatest value do. */
  private Task<BuildSide> withoutNeedlessRows() {
    List<Expr> residual = spec.condition().residual();
    Expr.Compare sole =
        spec.testsExistence() && residual.size() == 1 && hasCrowdedKeys()
            ? spec.orient(residual.get(0))
            : null;
    if (sole == null || (sole.op().swapped() == sole.op() && sole.op() != CompareOp.NOT_EQUAL)) {
      return Tasks.done(this);
    }
    Workspace work = context.work();
    GroupIds groups = GroupIds.of(index.numbering().ids(), index.numbering().count());
    return Probe.computeIfSound(context, rows, List.of(sole.right()))
        .then(
            operands ->
                operands.isEmpty()
                    ? Tasks.done(this)
                    : context
                        .resolver()
                        .view(operands.get(0))
                        .then(
                            view ->
                                !Keys.isOneDigit(view)
                                    ? Tasks.done(this)
                                    : Tasks.fold(
                                            Bitmap.empty(work, rows.rowCount()),
                                            List.of(false, true),
                                            (kept, descending) ->
                                                context
                                                    .keys()
                                                    .forOrder(view, descending, true)
                                                    .then(
                                                        digits ->
                                                            Extremes.rows(
                                                                work, groups, digits.get(0)))
                                                    .then(best -> kept.mark(work, best)))
                                        .then(kept -> kept.rows(work, true))
                                        .then(kept -> index(context, spec, rows.at(kept)))));
  }
}
