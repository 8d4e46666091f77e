package org.warpsql.compile.lookup;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.vector.Batch;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/**
 * Finds the codes at which a monotone expression changes, by halving every span of codes whose ends
 * give different results. The expression itself is evaluated, so the edges are exact.
 */
final class EdgeSearch implements Task<Tabulation> {
  private static final int MAX_BINS = 4096;

  private static final Tabulation GIVES_NULL =
      new Tabulation.Impossible("a binning expression gives NULL for a value");

  private final Column column;
  private final Evaluator evaluator;
  private final MemoryScope memory;
  private final List<BigInteger> edges = new ArrayList<>();
  private List<Span> open = new ArrayList<>();

  /** A code, and where its result is. */
  private record Probe(BigInteger code, Vector results, int row) {
    /** The two zeros compare as equal, but what is made of them, such as text, may differ. */
    boolean agreesWith(Probe other) {
      return results.compare(row, other.results, other.row) == 0
          && isNegativeZero() == other.isNegativeZero();
    }

    private boolean isNegativeZero() {
      return results instanceof DoubleVector reals && reals.get(row) == 0 && 1 / reals.get(row) < 0;
    }
  }

  private record Span(Probe low, Probe high) {}

  EdgeSearch(Expr monotone, Expr.Column input, Column column, MemoryScope memory) {
    this.column = column;
    this.evaluator = Evaluator.of(monotone, List.of(input));
    this.memory = memory;
  }

  @Override
  public @Nullable Tabulation step() {
    if (edges.isEmpty()) {
      List<Probe> ends = probe(List.of(column.minimumCode(), column.maximumCode()));
      if (ends == null) {
        return GIVES_NULL;
      }
      edges.add(column.minimumCode());
      consider(ends.get(0), ends.get(1));
    }
    List<Span> spans = open;
    open = new ArrayList<>();
    List<BigInteger> middles = new ArrayList<>();
    for (Span span : spans) {
      middles.add(span.low().code().add(span.high().code()).shiftRight(1));
    }
    List<Probe> probes = probe(middles);
    if (probes == null) {
      return GIVES_NULL;
    }
    for (int index = 0; index < spans.size(); index++) {
      consider(spans.get(index).low(), probes.get(index));
      consider(probes.get(index), spans.get(index).high());
    }
    if (edges.size() + open.size() > MAX_BINS) {
      return new Tabulation.Impossible("an expression has more than " + MAX_BINS + " bins");
    }
    return open.isEmpty() ? finish() : null;
  }

  private void consider(Probe low, Probe high) {
    if (low.agreesWith(high)) {
      return;
    }
    if (high.code().subtract(low.code()).equals(BigInteger.ONE)) {
      edges.add(high.code());
    } else {
      open.add(new Span(low, high));
    }
  }

  /** Returns null if the result for some code is NULL. */
  private @Nullable List<Probe> probe(List<BigInteger> codes) {
    List<Probe> probes = new ArrayList<>();
    if (codes.isEmpty()) {
      return probes;
    }
    Vector results = evaluator.evaluate(new Batch(codes.size(), Codes.decode(column, codes)));
    for (int row = 0; row < codes.size(); row++) {
      if (results.isNull(row)) {
        return null;
      }
      probes.add(new Probe(codes.get(row), results, row));
    }
    return probes;
  }

  private Tabulation finish() {
    edges.sort(BigInteger::compareTo);
    int planes = column.planeCount();
    Buffer words = memory.allocate(4, edges.size() * planes);
    for (int index = 0; index < words.length(); index++) {
      words.set(index, Codes.word(column, edges.get(index / planes), index % planes));
    }
    return new Tabulation.Edges(words, edges.size());
  }
}
