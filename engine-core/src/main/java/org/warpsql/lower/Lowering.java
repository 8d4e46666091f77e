package org.warpsql.lower;

import org.warpsql.lookup.Source;
import org.warpsql.lookup.Tabulator;

/** One attempt to turn a scan's expressions into a kernel. It joins the compilers that do it. */
public final class Lowering {
  private final Tabulator tabulator;
  private final KernelBuilder builder;

  public Lowering(Tabulator tabulator) {
    this.tabulator = tabulator;
    this.builder = new KernelBuilder(tabulator.source().table());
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

  NumberCompiler numbers() {
    return new NumberCompiler(this);
  }
}
