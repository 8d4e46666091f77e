package org.warpsql.compile.lookup;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;

/**
 * The lookup tables of one scan: taken from the cache, or made a step at a time across attempts.
 */
final class TableStore {
  private final Source source;
  private final LookupCache cache;
  private final MemoryScope memory;
  private final Map<LookupCache.Key, LookupTable> inUse = new HashMap<>();
  private final Refusal refusal;
  private double deadline;

  /** Tells apart the tables that can be made of one subject. */
  enum Purpose {
    BITS,
    PATTERN,
    CODES,
    RANKS,
    SPREAD_CODES,
    SPREAD_RANKS,
    EDGES
  }

  private record Content(Purpose purpose, Object subject) {}

  TableStore(Source source, LookupCache cache, MemoryScope memory, Refusal refusal) {
    this.refusal = refusal;
    this.source = source;
    this.cache = cache;
    this.memory = memory;
  }

  void startAttempt(double milliseconds) {
    refusal.reset();
    deadline = Host.get().now() + milliseconds;
  }

  /** Repeats a step until it is done. Returns false if the attempt is refused or out of time. */
  boolean stepUntil(BooleanSupplier step) {
    while (!refusal.stands() && !step.getAsBoolean()) {
      if (Host.get().now() > deadline) {
        refusal.postpone();
      }
    }
    return !refusal.stands();
  }

  /** Returns whether a table is cached or already begun. */
  boolean has(Purpose purpose, Expr expr) {
    LookupCache.Key key = keyOf(purpose, expr);
    return inUse.containsKey(key) || cache.get(key) != null;
  }

  boolean hasCodes(Expr expr) {
    return has(Purpose.CODES, expr) || has(Purpose.SPREAD_CODES, expr);
  }

  /** Returns the table of an expression over one column, or null with a {@link Refusal}. */
  @Nullable Tabulation obtain(
      Purpose purpose, Expr expr, Function<MemoryScope, Task<Tabulation>> recipe) {
    return obtain(keyOf(purpose, expr), recipe);
  }

  /** Returns the table of some other subject over a column. */
  @Nullable Tabulation obtain(
      Column column,
      Purpose purpose,
      Object subject,
      Function<MemoryScope, Task<Tabulation>> recipe) {
    return obtain(LookupCache.Key.of(column, new Content(purpose, subject)), recipe);
  }

  private @Nullable Tabulation obtain(
      LookupCache.Key key, Function<MemoryScope, Task<Tabulation>> recipe) {
    if (refusal.stands()) {
      return null;
    }
    LookupTable table = inUse.get(key);
    if (table == null) {
      LookupTable cached = cache.get(key);
      table =
          cached != null
              ? memory.hold(cached)
              : memory.adopt(new LookupTable(memory.allocator(), recipe));
      inUse.put(key, table);
    }
    if (!table.isFinished()) {
      if (!stepUntil(table::step)) {
        return null;
      }
      cache.put(key, table);
    }
    if (table.result() instanceof Tabulation.Impossible impossible) {
      refusal.record(impossible.reason());
      return null;
    }
    return table.result();
  }

  private LookupCache.Key keyOf(Purpose purpose, Expr expr) {
    Expr.Column root = Objects.requireNonNull(source.rootOf(expr));
    // Column ids differ from query to query, so the key has a fixed one.
    Expr anonymous = new Expr.Column(-1, "", root.type());
    Expr subject = Exprs.substitute(expr, Map.of(root.id(), anonymous));
    return LookupCache.Key.of(source.stored(root), new Content(purpose, subject));
  }
}
