package org.warpsql.physical.join;

import java.util.List;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.physical.order.Ordering;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.pair.Matches;
import org.warpsql.primitive.pair.RangeSearch;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Joins one left piece of an ASOF join: a binary search among the right rows of each row's key. */
final class NearestProbe {
  private NearestProbe() {}

  /** Takes left rows with no terms left, and the id of each one's key. */
  static Task<Pipeline> of(
      ExecutionContext context, JoinSpec spec, BuildSide build, Pipeline left, RowList ids) {
    Relation rows = left.source();
    if (rows.rowCount() == 0 || build.rows().rowCount() == 0) {
      return Tasks.done(
          left.over(rows.beside(Relation.ofNulls(rows.rowCount(), spec.rightColumns()))));
    }
    return build
        .arranged()
        .then(
            arranged -> {
              Expr.Compare range = arranged.ranges().get(0);
              boolean strict = range.op() == CompareOp.LESS || range.op() == CompareOp.GREATER;
              int rightCount = build.rows().rowCount();
              return Expressions.compute(context, rows, left.inline(range.left()))
                  .then(
                      times ->
                          Ordering.commonDigitsOrRanks(
                              context,
                              List.of(arranged.operands().get(0), times),
                              List.of(rightCount, rows.rowCount()),
                              BuildSide.prefersGreater(range)))
                  .then(
                      digits ->
                          RangeSearch.last(
                              context.work(),
                              Matches.ofIds(ids, arranged.partition(), false),
                              rightCount,
                              digits.get(1),
                              digits.get(0),
                              strict))
                  .then(places -> arranged.partition().order().rowsAt(context.work(), places));
            })
        .map(nearest -> left.over(rows.beside(build.rows().at(nearest))));
  }
}
