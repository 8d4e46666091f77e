package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.lookup.Source;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Decodes chosen rows of a table late: only the columns that some expressions read. */
final class Materializer {
  private final List<Expr.Column> layout;
  private final List<Column> columns = new ArrayList<>();
  private final List<Evaluator> evaluators = new ArrayList<>();

  Materializer(Source source, List<Expr> expressions) {
    Set<Expr.Column> read = new LinkedHashSet<>();
    expressions.forEach(expr -> Exprs.collectColumns(expr, read));
    layout = new ArrayList<>(read);
    layout.forEach(column -> columns.add(source.stored(column)));
    expressions.forEach(expr -> evaluators.add(Evaluator.of(expr, layout)));
  }

  /** Evaluates the expressions for {@code rows[offset..offset + count)}, in any order. */
  Batch evaluate(int[] rows, int offset, int count) {
    return evaluate(gather(rows, offset, count));
  }

  /** Evaluates the expressions for the first rows of an ascending list. */
  Batch evaluateAscending(int[] rows, int count) {
    return evaluate(readAscending(rows, count));
  }

  /** Keeps the ascending rows for which the one expression is true, and returns how many. */
  int keepPassing(int[] rows, int count) {
    int[] passing = new int[count];
    int kept = evaluators.get(0).select(readAscending(rows, count), passing);
    for (int index = 0; index < kept; index++) {
      rows[index] = rows[passing[index]];
    }
    return kept;
  }

  private Batch evaluate(Batch input) {
    Vector[] results = new Vector[evaluators.size()];
    for (int index = 0; index < results.length; index++) {
      results[index] = evaluators.get(index).evaluate(input);
    }
    return new Batch(input.rowCount(), results);
  }

  private Batch readAscending(int[] rows, int count) {
    int first = rows[0];
    int last = rows[count - 1];
    if (last - first != count - 1 || first >>> Table.SEGMENT_BITS != last >>> Table.SEGMENT_BITS) {
      return gather(rows, 0, count);
    }
    Vector[] vectors = new Vector[layout.size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = columns.get(index).read(first, count);
    }
    return new Batch(count, vectors);
  }

  private Batch gather(int[] rows, int offset, int count) {
    Vector[] vectors = new Vector[layout.size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = columns.get(index).gather(rows, offset, count);
    }
    return new Batch(count, vectors);
  }
}
