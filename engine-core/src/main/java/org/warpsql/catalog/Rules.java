package org.warpsql.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.sql.Expression;

/**
 * A table's defaults, constraints and indexes. Columns go by their position.
 *
 * @param generated the columns that follow from others. They are stored, and written with them.
 * @param sequences the keys of the schema's sequences that are dropped with the table
 * @param hasGaps whether DuckDB would have left gaps between the rowids, which are positions here
 */
public record Rules(
    Map<Integer, Expression> defaults,
    Set<Integer> notNull,
    List<Expression> checks,
    List<Key> keys,
    List<Index> indexes,
    Map<Integer, Expression> generated,
    List<ForeignKey> foreignKeys,
    List<String> sequences,
    boolean hasGaps) {
  public static final Rules NONE =
      new Rules(
          Map.of(), Set.of(), List.of(), List.of(), List.of(), Map.of(), List.of(), List.of(),
          false);

  /** Columns whose values, unless one is NULL, are a key of a table in the same schema. */
  public record ForeignKey(List<Integer> columns, String table, List<String> referenced) {}

  /** Columns whose values no two rows share, unless one of them is NULL. */
  public record Key(List<Integer> columns, boolean primary) {}

  /** An index. It speeds up nothing, but a unique one is a key. */
  public record Index(String name, @Nullable Key key) {}

  Rules withIndexes(List<Index> changed) {
    return new Rules(
        defaults, notNull, checks, keys, changed, generated, foreignKeys, sequences, hasGaps);
  }

  Rules withGaps() {
    return new Rules(
        defaults, notNull, checks, keys, indexes, generated, foreignKeys, sequences, true);
  }

  public Rules withSequences(List<String> owned) {
    return new Rules(
        defaults, notNull, checks, keys, indexes, generated, foreignKeys, owned, hasGaps);
  }

  /** Returns the columns of the primary key, which are none if there is no such key. */
  public List<Integer> primaryColumns() {
    for (Key key : keys) {
      if (key.primary()) {
        return key.columns();
      }
    }
    return List.of();
  }

  /** Returns the declared keys and those of unique indexes. */
  public List<Key> allKeys() {
    List<Key> all = new ArrayList<>(keys);
    for (Index index : indexes) {
      if (index.key() != null) {
        all.add(index.key());
      }
    }
    return all;
  }
}
