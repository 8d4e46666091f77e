package org.warpsql.bench;

/** A part of the benchmark that can be run alone. {@link Benchmark} lists them. */
public interface Section {
  /** Returns the name that {@code --sections} takes. */
  String name();

  void run(Selection selection, Reference reference, Report report) throws Exception;
}
