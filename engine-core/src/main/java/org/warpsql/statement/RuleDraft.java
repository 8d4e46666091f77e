package org.warpsql.statement;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.GeneratedColumns;
import org.warpsql.bind.SyntaxTrees;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;

/** A table's {@link Rules} while ALTER changes them. */
final class RuleDraft {
  private final String table;
  private Map<Integer, Expression> defaults;
  private Set<Integer> notNull;
  private final List<Expression> checks;
  private final List<Rules.Key> keys;
  private final List<Rules.Index> indexes;
  private Map<Integer, Expression> generated;
  private final List<Rules.ForeignKey> foreignKeys;
  private final Rules rules;

  RuleDraft(Entry.TableEntry entry) {
    rules = entry.rules();
    table = entry.name();
    defaults = new LinkedHashMap<>(rules.defaults());
    notNull = new LinkedHashSet<>(rules.notNull());
    checks = new ArrayList<>(rules.checks());
    keys = new ArrayList<>(rules.keys());
    indexes = new ArrayList<>(rules.indexes());
    generated = new LinkedHashMap<>(rules.generated());
    foreignKeys = new ArrayList<>(rules.foreignKeys());

    // A check must not depend on the table's name, which may be about to change.
    mapNames(
        name ->
            name.size() > 1 && Name.same(name.get(0), table) ? name.subList(1, name.size()) : name);
  }

  Rules finish() {
    return new Rules(
        defaults,
        notNull,
        checks,
        keys,
        indexes,
        generated,
        foreignKeys,
        rules.sequences(),
        rules.hasGaps());
  }

  void setDefault(int column, @Nullable Expression value) {
    if (value == null) {
      defaults.remove(column);
    } else {
      defaults.put(column, value);
    }
  }

  /** A column of the primary key stays NOT NULL. */
  void setNotNull(int column, boolean required) {

    if (required) {
      notNull.add(column);
    } else if (!finish().primaryColumns().contains(column)) {
      notNull.remove(column);
    }
  }

  void addPrimaryKey(List<Integer> columns, Name where) {
    if (!finish().primaryColumns().isEmpty()) {
      throw Definitions.failure("\"" + table + "\" has a PRIMARY KEY already", where);
    }
    keys.add(new Rules.Key(columns, true));
    notNull.addAll(columns);
  }

  void renameColumn(String old, String newName) {
    mapNames(
        name -> {
          List<String> renamed = new ArrayList<>(name);
          renamed.set(0, Name.same(name.get(0), old) ? newName : name.get(0));
          return renamed;
        });
  }

  /** A check of this column alone goes with it. */
  void dropColumn(int position, Name column) {
    checks.removeIf(
        check -> GeneratedColumns.columnsOf(check).equals(Set.of(Name.fold(column.last()))));
    checkFree(position, column);
    defaults.remove(position);
    notNull.remove(position);
    UnaryOperator<Integer> shift = other -> other > position ? other - 1 : other;
    generated.remove(position);
    defaults = moved(defaults, shift);
    generated = moved(generated, shift);
    foreignKeys.replaceAll(
        key -> new Rules.ForeignKey(map(key.columns(), shift), key.table(), key.referenced()));
    notNull = new LinkedHashSet<>(map(notNull, shift));
    keys.replaceAll(key -> new Rules.Key(map(key.columns(), shift), key.primary()));
    indexes.replaceAll(
        index ->
            index.key() == null
                ? index
                : new Rules.Index(
                    index.name(), new Rules.Key(map(index.key().columns(), shift), false)));
  }

  /** Fails if a key, a check or a generated column has this column. */
  void checkFree(int position, Name column) {
    boolean held = false;
    for (Rules.Key key : finish().allKeys()) {
      held |= key.columns().contains(position);
    }
    for (Rules.ForeignKey key : foreignKeys) {
      held |= key.columns().contains(position);
    }
    List<Expression> readers = new ArrayList<>(checks);
    readers.addAll(generated.values());
    for (Expression reader : readers) {
      held |= GeneratedColumns.columnsOf(reader).contains(Name.fold(column.last()));
    }
    if (held) {
      throw Definitions.failure(
          "A key, a CHECK or a generated column depends on column \"" + column + "\"", column);
    }
  }

  private void mapNames(UnaryOperator<List<String>> mapper) {
    UnaryOperator<Expression> change =
        rule ->
            SyntaxTrees.replace(
                rule,
                node ->
                    node instanceof Expression.Reference column
                        ? new Expression.Reference(
                            new Name(mapper.apply(column.name().parts()), column.position()))
                        : null);
    checks.replaceAll(change);
    generated.replaceAll((column, value) -> change.apply(value));
  }

  private static Map<Integer, Expression> moved(
      Map<Integer, Expression> values, UnaryOperator<Integer> mapper) {
    Map<Integer, Expression> moved = new LinkedHashMap<>();
    values.forEach((column, value) -> moved.put(mapper.apply(column), value));
    return moved;
  }

  private static List<Integer> map(Collection<Integer> positions, UnaryOperator<Integer> mapper) {
    List<Integer> mapped = new ArrayList<>(positions);
    mapped.replaceAll(mapper);
    return mapped;
  }
}
