package org.warpsql.compile.lookup;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;

/** A database's finished lookup tables, bounded, and evicted by last use or with their column. */
public final class LookupCache {
  private static final int MAX_TABLES = 128;

  private final Map<Key, LookupTable> tables = new LinkedHashMap<>();
  private final Set<Buffer> watched = new HashSet<>();

  /**
   * Everything that a table was computed from, so no entry can be stale. An append that keeps the
   * encoding and the range of codes keeps the tables.
   *
   * @param anchor a buffer that is freed when the column's data is gone
   */
  record Key(
      @Nullable Buffer anchor,
      Encoding encoding,
      BigInteger minimumCode,
      BigInteger maximumCode,
      boolean hasNulls,
      Object content) {
    static Key of(Column column, Object content) {

      return new Key(
          column.anchor(),
          column.encoding(),
          column.minimumCode(),
          column.maximumCode(),
          column.hasNulls(),
          content);
    }
  }

  public LookupCache(Allocator allocator) {
    allocator.addReclaimer(this::evictOldest);
  }

  @Nullable LookupTable get(Key key) {
    LookupTable table = tables.remove(key);
    if (table != null) {
      tables.put(key, table);
    }
    return table;
  }

  void put(Key key, LookupTable table) {
    Buffer anchor = key.anchor();
    if (anchor == null || anchor.isFreed() || tables.putIfAbsent(key, table) != null) {
      return;
    }
    table.retain();
    if (watched.add(anchor)) {
      anchor.whenFreed(() -> evictAllOf(anchor));
    }
    if (tables.size() > MAX_TABLES) {
      evictOldest();
    }
  }

  private boolean evictOldest() {
    Iterator<LookupTable> oldestFirst = tables.values().iterator();
    if (!oldestFirst.hasNext()) {
      return false;
    }
    LookupTable oldest = oldestFirst.next();
    oldestFirst.remove();
    oldest.release();
    return true;
  }

  private void evictAllOf(Buffer anchor) {
    watched.remove(anchor);
    Iterator<Map.Entry<Key, LookupTable>> entries = tables.entrySet().iterator();
    while (entries.hasNext()) {
      Map.Entry<Key, LookupTable> entry = entries.next();
      if (anchor.equals(entry.getKey().anchor())) {
        entry.getValue().release();
        entries.remove();
      }
    }
  }
}
