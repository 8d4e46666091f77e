package org.warpsql.relation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * What was derived from a stored column or a dictionary, and is worth keeping between queries: its
 * numbering, a function of its texts, its codes in another dictionary. It holds no answer. An entry
 * goes with what it was derived from, when it has been unused the longest, or when memory is short.
 */
public final class DerivedCache {
  private static final int MAX_ENTRIES = 32;

  private final Map<Key, Entry> entries = new LinkedHashMap<>();
  private final Set<Shared> watched = new HashSet<>();

  private record Key(Shared source, Object subject) {}

  private record Entry(Object value, List<Shared> parts) {}

  public DerivedCache(Allocator allocator) {
    allocator.addReclaimer(this::evictOldest);
  }

  public boolean has(Shared source, Object subject) {
    return entries.containsKey(new Key(source, subject));
  }

  /**
   * Returns what is kept, or makes and keeps it. Either way it lives as long as the workspace.
   *
   * @param partsOf lists the memory that a value needs, which must not include its source
   */
  @SuppressWarnings("unchecked") // A subject always goes with one type of value.
  public <T> Task<T> obtain(
      Workspace work,
      Shared source,
      Object subject,
      Function<Workspace, Task<T>> maker,
      Function<T, List<Shared>> partsOf) {
    Key key = new Key(source, subject);
    Entry known = entries.remove(key);
    if (known != null) {
      entries.put(key, known);
      known.parts().forEach(work.memory()::hold);
      return Tasks.done((T) known.value());
    }
    return work.withScratch(
        scratch ->
            maker
                .apply(scratch)
                .map(
                    value -> {
                      List<Shared> parts = partsOf.apply(value);
                      parts.forEach(work.memory()::hold);
                      put(key, new Entry(value, parts));
                      return value;
                    }));
  }

  private void put(Key key, Entry entry) {
    if (entries.putIfAbsent(key, entry) != null) {
      return;
    }
    entry.parts().forEach(Shared::retain);
    if (watched.add(key.source())) {
      key.source().whenFreed(() -> evictAllOf(key.source()));
    }
    if (entries.size() > MAX_ENTRIES) {
      evictOldest();
    }
  }

  private boolean evictOldest() {
    if (entries.isEmpty()) {
      return false;
    }
    evict(entries.keySet().iterator().next());
    return true;
  }

  private void evictAllOf(Shared source) {
    watched.remove(source);
    for (Key key : new ArrayList<>(entries.keySet())) {
      if (key.source().equals(source)) {
        evict(key);
      }
    }
  }

  /** Releasing an entry may evict others, which were derived from its parts. */
  private void evict(Key key) {
    Entry entry = entries.remove(key);
    if (entry != null) {
      entry.parts().forEach(Shared::release);
    }
  }
}
