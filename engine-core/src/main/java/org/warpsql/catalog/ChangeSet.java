package org.warpsql.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry.TableEntry;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.storage.Table;

/**
 * What a transaction has changed, found by comparing three versions of the catalog: the one it
 * started from, its own, and the one that is committed by now. Two changes to one object conflict,
 * unless it is a table to which one of them only added rows.
 */
public final class ChangeSet {
  private final List<Runnable> steps = new ArrayList<>();
  private final List<Merge> merges = new ArrayList<>();

  /**
   * A table that two connections have changed. Before {@link #publish}, the rows of {@code longer}
   * from {@code firstRow} on must be appended to {@code target}, and the result put in its schema.
   */
  public record Merge(TableEntry target, Table longer, int firstRow) {}

  ChangeSet() {}

  public List<Merge> merges() {
    return merges;
  }

  /** Makes the changes visible to all connections. It cannot fail. */
  public void publish() {
    steps.forEach(Runnable::run);
  }

  void compare(Schemas original, Schemas mine, Schemas current) {
    compare(original.main(), mine.main(), current.main());
    compare(original.temporary(), mine.temporary(), current.temporary());
    for (String key : keysOf(original.added(), mine.added())) {
      compareAdded(key, original.added().get(key), mine.added().get(key), current.added());
    }
  }

  private void compareAdded(
      String key, @Nullable Schema original, @Nullable Schema mine, Map<String, Schema> added) {
    Schema current = added.get(key);
    if (original != null && mine != null && current != null) {
      compare(original, mine, current);
    } else if (original == null && mine != null) {
      checkConflict(current == null, key);
      steps.add(() -> added.put(key, mine.copy()));
    } else if (original != null && mine != null) {
      checkConflict(same(original, mine), key);
    } else if (original != null && current != null) {
      checkConflict(same(original, current), key);
      steps.add(current::clear);
      steps.add(() -> added.remove(key));
    }
  }

  private void compare(Schema original, Schema mine, Schema current) {
    for (String key : keysOf(entriesOf(original), entriesOf(mine))) {
      if (!same(original.find(key), mine.find(key))) {
        if (!same(original.find(key), current.find(key))) {
          merges.add(merge(key, original.find(key), mine.find(key), current.find(key)));
        }
        steps.add(() -> replace(current, key, mine.find(key)));
      }
    }
    for (int index = 0; index < mine.namespaces().size(); index++) {
      compareNamespace(
          original.namespaces().get(index),
          mine.namespaces().get(index),
          current.namespaces().get(index));
    }
  }

  private void compareNamespace(
      Map<String, Object> original, Map<String, Object> mine, Map<String, Object> current) {
    for (String key : keysOf(original, mine)) {
      Object value = mine.get(key);
      if (!Objects.equals(original.get(key), value)) {
        checkConflict(Objects.equals(original.get(key), current.get(key)), key);
        steps.add(value == null ? () -> current.remove(key) : () -> current.put(key, value));
      }
    }
  }

  private static Merge merge(
      String key, @Nullable Entry original, @Nullable Entry mine, @Nullable Entry current) {
    if (original instanceof TableEntry base
        && mine instanceof TableEntry ours
        && current instanceof TableEntry theirs
        && sameDefinition(base, ours)
        && sameDefinition(base, theirs)) {
      int rows = base.table().rowCount();
      if (ours.table().onlyAddsTo(base.table())) {
        return new Merge(theirs.in(ours.schema()), ours.table(), rows);
      }
      if (theirs.table().onlyAddsTo(base.table())) {
        return new Merge(ours, theirs.table(), rows);
      }
    }
    throw conflict(key);
  }

  private static void replace(Schema schema, String key, @Nullable Entry entry) {
    if (entry == null) {
      schema.remove(key);
    } else {
      schema.put(entry.in(schema));
    }
  }

  private static boolean sameDefinition(TableEntry one, TableEntry other) {
    return one.fields().equals(other.fields())
        && one.rules().withGaps().equals(other.rules().withGaps());
  }

  private static boolean same(@Nullable Entry one, @Nullable Entry other) {
    return Objects.equals(one, one == null || other == null ? other : other.in(one.schema()));
  }

  private static boolean same(Schema one, Schema other) {
    for (String key : keysOf(entriesOf(one), entriesOf(other))) {
      if (!same(one.find(key), other.find(key))) {
        return false;
      }
    }
    return one.namespaces().equals(other.namespaces());
  }

  private static Map<String, Entry> entriesOf(Schema schema) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    schema.entries().forEach(entry -> entries.put(Catalog.key(entry.name()), entry));
    return entries;
  }

  private static Set<String> keysOf(Map<String, ?> one, Map<String, ?> other) {
    Set<String> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }

  private static void checkConflict(boolean isFree, String name) {
    if (!isFree) {
      throw conflict(name);
    }
  }

  private static WarpException conflict(String name) {
    return new WarpException(
        ErrorCode.BAD_INPUT,
        "Transaction conflict: another connection has also changed \""
            + name
            + "\". The transaction was rolled back.");
  }
}
