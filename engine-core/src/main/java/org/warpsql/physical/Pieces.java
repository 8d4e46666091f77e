package org.warpsql.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.Expr;
import org.warpsql.relation.Concatenation;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;

/** The ways in which an operator takes in the pieces of its input. */
public final class Pieces {
  /** What a reduction keeps is combined again when it has this many parts. */
  private static final int MAX_PARTS = 64;

  private Pieces() {}

  /** Work on some rows, in a context that is closed soon after. */
  public interface Step {
    Task<Relation> apply(ExecutionContext context, Pipeline rows);
  }

  /** Returns an operator that changes each piece of another. */
  public static Operator map(
      OperatorContext context,
      Operator input,
      BiFunction<ExecutionContext, Pipeline, Task<Pipeline>> change) {
    PieceScope scope = new PieceScope(context);
    return () -> {
      ExecutionContext next = scope.next();
      return Tasks.later(input::next)
          .then(
              piece -> change.apply(next, piece.rows()).map(rows -> new Piece(rows, piece.last())));
    };
  }

  /** Returns all of an input's rows as one relation. */
  public static Task<Relation> all(
      ExecutionContext context, Operator input, List<Expr.Column> columns) {
    return atLeast(context, input, columns, Integer.MAX_VALUE)
        .then(piece -> Expressions.force(context, piece.rows(), columns));
  }

  /** Returns the next piece, joined with those that follow while it has fewer than some rows. */
  public static Task<Piece> atLeast(
      ExecutionContext context, Operator input, List<Expr.Column> columns, int rowCount) {
    return Tasks.later(input::next)
        .then(first -> atLeast(context, first, input, columns, rowCount));
  }

  /** As the other {@code atLeast}, where the first piece has already come. */
  public static Task<Piece> atLeast(
      ExecutionContext context,
      Piece first,
      Operator input,
      List<Expr.Column> columns,
      int rowCount) {
    if (first.last() || first.rows().source().rowCount() >= rowCount) {
      return Tasks.done(first);
    }
    Parts parts = new Parts(context, columns);
    Step whole = (scratch, rows) -> Expressions.force(scratch, rows, columns);
    return parts
        .add(first, whole)
        .then(
            added ->
                Tasks.repeat(
                    first,
                    piece -> !piece.last() && parts.rowCount < rowCount,
                    piece -> input.next().then(next -> parts.add(next, whole))))
        .then(piece -> parts.finish(context).map(rows -> Piece.of(rows, piece.last())));
  }

  /** Returns the next piece, with tiny ones joined, for an operator that has a cost for each. */
  public static Task<Piece> sizable(
      ExecutionContext context, Operator input, List<Expr.Column> columns) {
    return atLeast(context, input, columns, Math.min(Table.SEGMENT_ROWS, context.pieceRows()));
  }

  /**
   * Reduces each piece from a first one on, and returns the results one after the other. Little is
   * kept at any time, if the steps leave little.
   *
   * @param combine reduces results again, to the same columns
   */
  public static Task<Relation> reduce(
      ExecutionContext context,
      Piece first,
      Operator input,
      List<Expr.Column> inputColumns,
      Step reduce,
      Step combine,
      List<Expr.Column> columns) {
    Parts[] kept = {new Parts(context, columns)};
    return kept[0]
        .add(first, reduce)
        .then(
            added ->
                Tasks.repeat(
                    first,
                    piece -> !piece.last(),
                    previous -> {
                      ExecutionContext scratch = context.child();
                      return sizable(scratch, input, inputColumns)
                          .then(piece -> kept[0].add(piece, reduce))
                          .then(
                              piece -> {
                                Task<Parts> next =
                                    kept[0].isCrowded()
                                        ? kept[0].combined(scratch, combine)
                                        : Tasks.done(kept[0]);
                                return next.map(
                                    parts -> {
                                      kept[0] = parts;
                                      scratch.close();
                                      return piece;
                                    });
                              });
                    }))
        .then(done -> kept[0].finish(context));
  }

  /** Relations that have been copied out of their pieces, in a scope of their own. */
  private static final class Parts {
    private final ExecutionContext parent;
    private final ExecutionContext scope;
    private final List<Expr.Column> columns;
    private final List<Relation> relations = new ArrayList<>();
    private double rowCount;

    Parts(ExecutionContext parent, List<Expr.Column> columns) {
      this.parent = parent;
      this.columns = columns;
      scope = parent.child();
    }

    Task<Piece> add(Piece piece, Step step) {
      ExecutionContext scratch = parent.child();
      return step.apply(scratch, piece.rows())
          .then(rows -> Materialization.keep(scratch.resolver(), rows, columns, scope.memory()))
          .map(
              rows -> {
                scratch.close();
                relations.add(rows);
                rowCount += rows.rowCount();
                return piece;
              });
    }

    /** Combining only after the rows have doubled keeps the total work linear. */
    boolean isCrowded() {
      boolean doubled = rowCount >= 2.0 * relations.get(0).rowCount();
      return doubled && (relations.size() >= MAX_PARTS || rowCount > 2.0 * parent.pieceRows());
    }

    Task<Parts> combined(ExecutionContext scratch, Step combine) {
      Parts fewer = new Parts(parent, columns);
      return finish(scratch)
          .then(rows -> fewer.add(Piece.of(rows, false), combine))
          .map(added -> fewer);
    }

    /** Returns the rows as one relation that belongs to another context, and frees the parts. */
    Task<Relation> finish(ExecutionContext owner) {
      return Concatenation.of(scope.resolver(), relations, columns)
          .then(rows -> Materialization.keep(scope.resolver(), rows, columns, owner.memory()))
          .map(
              rows -> {
                scope.close();
                return rows;
              });
    }
  }
}
