package org.warpsql.physical.join;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Filters;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.Expr;
import org.warpsql.physical.Operator;
import org.warpsql.physical.Piece;
import org.warpsql.physical.PieceScope;
import org.warpsql.physical.order.Ordering;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.order.RadixSort;
import org.warpsql.primitive.pair.Matches;
import org.warpsql.primitive.pair.Pairs;
import org.warpsql.primitive.pair.RangeSearch;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Truths;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;

/**
 * Joins one left piece through its candidate pairs, which are listed and tested a piece at a time.
 */
final class PairedProbe implements Operator {
  private final JoinSpec spec;
  private final BuildSide build;
  private final Pipeline left;
  private final Subset rightOrder;
  private final Pairs pairs;
  private final PieceScope scope;
  private final ExecutionContext context;
  private final List<Expr> residual;

  /** The left rows that have a pair which passes the residual terms. */
  private final Bitmap matched;

  private long listed;
  private long passed;

  /** Some pairs, as rows of the two sides. */
  private record Rows(RowList left, RowList right) {}

  private PairedProbe(Probe probe, Pipeline left, Subset rightOrder, Pairs pairs) {
    spec = probe.spec();
    build = probe.build();
    this.left = left;
    this.rightOrder = rightOrder;
    this.pairs = pairs;
    context = probe.operator().execution();
    scope = new PieceScope(probe.operator());
    residual = spec.condition().residual();
    matched = Bitmap.empty(context.work(), testsPairs() ? left.source().rowCount() : 0);
  }

  /** Takes left rows with no terms left, and the id of each one's key. */
  static Task<Operator> of(Probe probe, Pipeline left, RowList ids) {
    ExecutionContext context = probe.operator().execution();
    JoinSpec spec = probe.spec();
    boolean padsPairs = spec.keepsUnmatchedLeft() && spec.condition().residual().isEmpty();
    Task<Operator> made =
        probe
            .build()
            .arranged()
            .then(
                arranged ->
                    narrow(
                            context,
                            probe.build(),
                            arranged,
                            left,
                            Matches.ofIds(ids, arranged.partition(), padsPairs))
                        .then(matches -> Pairs.of(context.work(), matches))
                        .map(
                            pairs ->
                                new PairedProbe(probe, left, arranged.partition().order(), pairs)));
    return ExecutionContext.measured(Probe.profileOf(context), 0, done -> 0, made);
  }

  /** Narrows each left row's candidates to those that the inequalities allow. */
  private static Task<Matches> narrow(
      ExecutionContext context,
      BuildSide build,
      BuildSide.Arranged arranged,
      Pipeline left,
      Matches byKey) {
    List<Expr.Compare> ranges = arranged.ranges();
    List<Integer> rowCounts = List.of(build.rows().rowCount(), left.source().rowCount());
    List<Digit> leftDigits = new ArrayList<>();
    List<Digit> rightDigits = new ArrayList<>();
    return Probe.computeIfSound(
            context, left.source(), left.inline(new JoinCondition(ranges, List.of()).leftKeys()))
        .then(
            operands -> {
              Iterator<Expr.Compare> terms = ranges.iterator();
              Iterator<Attribute> others = arranged.operands().iterator();
              return Tasks.each(
                  operands,
                  operand ->
                      Ordering.commonDigits(
                          context,
                          List.of(others.next(), operand),
                          rowCounts,
                          BuildSide.prefersGreater(terms.next()),
                          false));
            })
        .then(
            common -> {
              for (int term = 0; term < common.size() && !common.get(term).isEmpty(); term++) {
                rightDigits.add(common.get(term).get(0));
                leftDigits.add(common.get(term).get(1).withNullAs(0));
              }
              return leftDigits.isEmpty()
                  ? Tasks.done(byKey)
                  : RangeSearch.narrow(
                      context.work(),
                      byKey,
                      rowCounts.get(0),
                      build.index().numbering().count(),
                      leftDigits,
                      rightDigits);
            });
  }

  @Override
  public Task<Piece> next() {
    if (spec.kind() == JoinKind.SINGLE
        && residual.isEmpty()
        && pairs.count() > left.source().rowCount()) {
      throw tooManyRows();
    }
    Task<Piece> piece = spec.testsExistence() ? existence() : nextPairs();
    return ExecutionContext.measured(
        Probe.profileOf(context), 0, made -> made.rows().source().rowCount(), piece);
  }

  /** Returns whether the residual terms decide which rows count as matched. */
  private boolean testsPairs() {
    return !residual.isEmpty() && spec.kind() != JoinKind.INNER;
  }

  private boolean hasEnded() {
    return listed == pairs.count();
  }

  private Task<Piece> existence() {
    Workspace work = context.work();
    return Tasks.repeat(
            0, pieces -> !hasEnded(), pieces -> list(scope.next()).map(rows -> pieces + 1))
        .then(
            done -> {
              if (spec.kind() != JoinKind.MARK) {
                return matched
                    .rowsUnlessAll(work, spec.kind() == JoinKind.SEMI)
                    .map(kept -> left.over(left.source().at(kept)));
              }
              Expr.Column found = context.newColumn(SqlType.BOOLEAN);
              return Truths.of(work, matched)
                  .map(
                      truths ->
                          spec.conclude(
                              left.over(left.source().with(found, truths)),
                              KeyLookup.isMatch(found)));
            })
        .map(rows -> new Piece(rows, true));
  }

  private Task<Piece> nextPairs() {
    ExecutionContext piece = scope.next();
    return list(piece)
        .then(
            rows ->
                build
                    .noteMatches(piece.work(), rows.right())
                    .then(
                        done ->
                            hasEnded() && testsPairs() && spec.keepsUnmatchedLeft()
                                ? withUnmatched(piece.work(), rows)
                                : Tasks.done(rows)))
        .map(
            rows ->
                new Piece(
                    testsPairs() ? pairsOf(rows) : pairsOf(rows).where(residual), hasEnded()));
  }

  /** Lists the next pairs, and keeps those that pass if they are to be tested here. */
  private Task<Rows> list(ExecutionContext piece) {
    Workspace work = piece.work();
    int count =
        (int)
            Math.min(
                pairs.count() - listed,
                scope.size(Math.max(piece.pieceRows(), left.source().rowCount())));
    Task<Rows> rows =
        pairs
            .list(work, listed, count)
            .then(
                found ->
                    rightOrder
                        .rowsAt(work, found.places())
                        .map(right -> new Rows(found.left(), right)));
    listed += count;
    return !testsPairs()
        ? rows
        : rows.then(
                all ->
                    Filters.select(piece, pairsOf(all).where(residual))
                        .then(passing -> at(work, all, passing)))
            .then(
                kept -> {
                  passed += kept.left().count();
                  return matched.mark(work, kept.left()).map(done -> kept);
                });
  }

  /** Adds the left rows that have no match, in their places. */
  private Task<Rows> withUnmatched(Workspace work, Rows rows) {
    return matched
        .rows(work, false)
        .then(
            unmatched -> {
              if (spec.kind() == JoinKind.SINGLE
                  && passed + unmatched.count() > left.source().rowCount()) {
                throw tooManyRows();
              }
              Rows all =
                  new Rows(
                      rows.left().followedBy(work, unmatched),
                      rows.right()
                          .followedBy(work, RowList.repeating(work, -1, unmatched.count())));
              return RadixSort.sort(
                      work,
                      List.of(Digit.ofIds(all.left(), left.source().rowCount())),
                      all.left().count())
                  .then(order -> at(work, all, order));
            });
  }

  private Pipeline pairsOf(Rows rows) {
    return left.over(left.source().at(rows.left()).beside(build.rows().at(rows.right())));
  }

  private static Task<Rows> at(Workspace work, Rows rows, Subset places) {
    return places
        .pick(work, rows.left())
        .then(
            leftRows ->
                places.pick(work, rows.right()).map(rightRows -> new Rows(leftRows, rightRows)));
  }

  private static WarpException tooManyRows() {
    return new WarpException(
        ErrorCode.BAD_INPUT, "More than one row returned by a subquery used as an expression");
  }
}
