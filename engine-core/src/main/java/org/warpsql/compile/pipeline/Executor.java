package org.warpsql.compile.pipeline;

import org.warpsql.compile.ir.TextSearch;
import org.warpsql.compile.lookup.LookupCache;
import org.warpsql.dispatch.Dispatcher;
import org.warpsql.memory.Allocator;
import org.warpsql.primitive.LoopRunner;
import org.warpsql.relation.DerivedCache;

/** What all the queries of a database run on: its backends, and the caches that they share. */
public record Executor(
    Dispatcher dispatcher,
    LoopRunner loops,
    TextSearch search,
    LookupCache lookups,
    DerivedCache derived,
    Aggregator aggregator,
    Granularity granularity) {
  public static Executor of(
      Allocator allocator,
      Dispatcher dispatcher,
      LoopRunner loops,
      TextSearch search,
      Aggregator aggregator,
      Granularity granularity) {
    return new Executor(
        dispatcher,
        loops,
        search,
        new LookupCache(allocator),
        new DerivedCache(allocator),
        aggregator,
        granularity);
  }
}
