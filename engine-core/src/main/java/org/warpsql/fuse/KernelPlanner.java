package org.warpsql.fuse;

import java.util.function.Function;
import org.warpsql.dispatch.Dispatcher;
import org.warpsql.exec.Fusion;
import org.warpsql.kernel.TextSearch;
import org.warpsql.lookup.LookupCache;
import org.warpsql.memory.Allocator;
import org.warpsql.runtime.QueryContext;

/** Gives each query of a database its fusion, and keeps the lookup tables that they share. */
public final class KernelPlanner implements Function<QueryContext, Fusion> {
  private final Dispatcher dispatcher;
  private final TextSearch search;
  private final LookupCache cache;

  public KernelPlanner(Allocator allocator, Dispatcher dispatcher, TextSearch search) {
    this.dispatcher = dispatcher;
    this.search = search;
    this.cache = new LookupCache(allocator);
  }

  @Override
  public Fusion apply(QueryContext context) {
    return new KernelFusion(context, dispatcher, cache, search);
  }
}
