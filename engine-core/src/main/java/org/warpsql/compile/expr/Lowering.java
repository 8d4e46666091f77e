package org.warpsql.compile.expr;

import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.lookup.Source;
import org.warpsql.compile.lookup.Tabulator;

/** One attempt to turn a scan's expressions into a kernel. It joins the compilers that do it. */
public final class Lowering {
  /** A choice uses its condition twice, so the IR may double with each level. */
  private static final int MAX_NESTING = 4;

  private final Tabulator tabulator;
  private final KernelBuilder builder;
  private int nesting;

  private Lowering(Tabulator tabulator) {
    this.tabulator = tabulator;
    this.builder = new KernelBuilder(tabulator.source(), tabulator.refusal());
  }

  /**
   * Lowers something. Returns null if lookup tables need more time than given: the tabulator keeps
   * the work done so far, and lowering is cheap, so it is simply tried again.
   */
  public static <T> @Nullable Lowered<T> attempt(
      Tabulator tabulator, double milliseconds, Function<Lowering, T> work) {
    tabulator.startAttempt(milliseconds);
    Lowering lowering = new Lowering(tabulator);
    T value = lowering.builder.attempt(() -> work.apply(lowering));
    return tabulator.refusal().isPostponed()
        ? null
        : new Lowered<>(value, lowering.builder.lastRefusal());
  }

  public KernelBuilder builder() {
    return builder;
  }

  public Tabulator tabulator() {
    return tabulator;
  }

  public Source source() {
    return tabulator.source();
  }

  public PredicateCompiler predicates() {
    return new PredicateCompiler(this);
  }

  public KeyCompiler keys() {
    return new KeyCompiler(this);
  }

  /** Lowers a choice, or declines if it lies within too many others. */
  <T> T nested(Supplier<T> choice, T placeholder) {
    if (nesting == MAX_NESTING) {
      return builder.decline("choices over several columns are nested too deeply", placeholder);
    }
    nesting++;
    T lowered = choice.get();
    nesting--;
    return lowered;
  }

  RealCompiler reals() {
    return new RealCompiler(this);
  }

  NumberCompiler numbers() {
    return new NumberCompiler(this);
  }
}
