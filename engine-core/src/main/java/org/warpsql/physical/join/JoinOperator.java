package org.warpsql.physical.join;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.Filters;
import org.warpsql.expr.Expr;
import org.warpsql.physical.Operator;
import org.warpsql.physical.OperatorContext;
import org.warpsql.physical.Piece;
import org.warpsql.physical.PieceScope;
import org.warpsql.physical.Pieces;
import org.warpsql.relation.KeyIndex;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Builds a join's right side, and then gives the pieces that each left piece makes with it. */
final class JoinOperator implements Operator {
  private final HashJoin plan;
  private final JoinSpec spec;
  private final OperatorContext context;
  private final ExecutionContext execution;
  private final PieceScope leftScope;
  private Operator left;
  private @Nullable BuildSide build;

  /** Gives the rest of what the latest left piece makes. */
  private @Nullable Operator probing;

  private boolean leftEnded;

  JoinOperator(HashJoin plan, OperatorContext context) {
    this.plan = plan;
    this.spec = plan.spec();
    this.context = context;
    execution = context.execution();
    leftScope = new PieceScope(context);
    left = plan.leftFirst() ? context.drain(plan.left()) : context.stream(plan.left());
  }

  @Override
  public Task<Piece> next() {
    BuildSide built = build;
    if (built == null) {
      return readLeftAhead()
          .then(done -> plan.buildsOnce() ? buildOnce() : build())
          .then(
              right -> {
                build = right;
                boolean isHopeless =
                    right.rows().rowCount() == 0
                        && !spec.keepsUnmatchedLeft()
                        && !execution.isExplaining();
                return isHopeless
                    ? Tasks.done(Piece.of(Relation.ofNulls(0, plan.join().outputs()), true))
                    : next();
              });
    }
    if (probing != null) {
      return probe(probing);
    }
    if (leftEnded) {
      return built
          .unmatched(leftScope.next())
          .map(
              rows ->
                  Piece.of(
                      rows.beside(Relation.ofNulls(rows.rowCount(), spec.leftColumns())), true));
    }
    ExecutionContext piece = leftScope.next();
    Task<Piece> rows =
        context.mayStopEarly()
            ? Tasks.later(left::next)
            : Pieces.sizable(piece, left, spec.leftColumns());
    return rows.then(
            pulled -> {
              leftEnded = pulled.last();
              return new Probe(
                      new OperatorContext(piece, context.shared(), context.mayStopEarly()),
                      spec,
                      built)
                  .of(pulled.rows());
            })
        .then(this::probe);
  }

  private Task<Piece> probe(Operator pieces) {
    return pieces
        .next()
        .map(
            piece -> {
              probing = piece.last() ? null : pieces;
              return new Piece(
                  piece.rows(), piece.last() && leftEnded && !spec.keepsUnmatchedRight());
            });
  }

  private Task<Boolean> readLeftAhead() {
    if (!plan.leftFirst()) {
      return Tasks.done(false);
    }
    return Pieces.atLeast(execution, left, spec.leftColumns(), Integer.MAX_VALUE)
        .then(all -> Filters.apply(execution, all.rows()))
        .then(
            rows -> {
              left = () -> Tasks.done(new Piece(rows, true));
              return publish(rows.source(), rows.inline(spec.condition().leftKeys()), null);
            });
  }

  private Task<BuildSide> buildOnce() {
    OperatorContext.Round round = Objects.requireNonNull(context.shared().round());
    if (round.kept().get(plan) instanceof BuildSide known) {
      return Tasks.done(known);
    }
    ExecutionContext lasting = round.outer().execution();
    return Pieces.all(lasting, round.outer().drain(plan.right()), spec.rightColumns())
        .then(rows -> BuildSide.of(lasting, spec, rows))
        .map(
            built -> {
              round.kept().put(plan, built);
              return built;
            });
  }

  private Task<BuildSide> build() {
    return Pieces.all(execution, context.drain(plan.right()), spec.rightColumns())
        .then(rows -> BuildSide.of(execution, spec, rows))
        .then(
            right ->
                plan.leftFirst()
                    ? Tasks.done(right)
                    : publish(right.rows(), spec.condition().rightKeys(), right.index())
                        .map(done -> right));
  }

  /** Makes the runtime filters of one side's keys. The index of all its keys may serve for one. */
  private Task<Boolean> publish(Relation rows, List<Expr> keys, @Nullable KeyIndex whole) {
    return Tasks.each(
            plan.filters(),
            filter -> {
              Task<KeyIndex> index =
                  whole != null && keys.size() == 1
                      ? Tasks.done(whole)
                      : Expressions.compute(execution, rows, keys.get(filter.key()))
                          .then(
                              key ->
                                  KeyIndex.of(
                                      execution.keys(),
                                      execution.executor().derived(),
                                      List.of(key),
                                      List.of(false),
                                      rows.rowCount(),
                                      spec.probes()));
              return index.map(
                  made -> {
                    context.shared().filters().put(filter, made);
                    return filter;
                  });
            })
        .map(done -> true);
  }
}
