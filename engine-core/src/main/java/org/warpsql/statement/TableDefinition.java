package org.warpsql.statement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.bind.GeneratedColumns;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;

/** Checks the columns and constraints of a CREATE TABLE, and turns them into {@link Rules}. */
final class TableDefinition {
  private final Schema schema;
  private final Name name;
  private final List<Field> fields;
  private final Map<Integer, Expression> defaults = new LinkedHashMap<>();
  private final Map<Integer, Expression> generated = new LinkedHashMap<>();
  private final Set<Integer> notNull = new LinkedHashSet<>();
  private final List<Expression> checks = new ArrayList<>();
  private final List<Rules.Key> keys = new ArrayList<>();
  private final List<Rules.ForeignKey> foreignKeys = new ArrayList<>();

  TableDefinition(Command.CreateTable create, Schema schema, Binder binder) {
    this.schema = schema;
    name = create.creation().name();
    List<Field> written = readColumns(create, binder);
    fields = GeneratedColumns.typed(binder, name.last(), written, generated);
    create.constraints().forEach(this::add);
    // A foreign key may refer to a key that is written after it.
    for (Command.Constraint constraint : create.constraints()) {
      if (constraint instanceof Command.Constraint.ForeignKey key) {
        addForeignKey(key);
      }
    }
  }

  List<Field> fields() {
    return fields;
  }

  Rules rules() {
    return new Rules(
        defaults, notNull, checks, keys, List.of(), generated, foreignKeys, List.of(), false);
  }

  private List<Field> readColumns(Command.CreateTable create, Binder binder) {
    List<Field> written = new ArrayList<>();
    List<Name> names = new ArrayList<>();
    for (Command.ColumnDefinition column : create.columns()) {
      if (column.defaultValue() != null) {
        defaults.put(written.size(), column.defaultValue());
      }
      names.add(column.name());
      written.add(new Field(column.name().last(), binder.resolve(column.type(), schema)));
    }
    Limits.check(written.size(), Limits.COLUMNS, "columns", name.position());
    ChangeBinder.positionsOf(names, written);
    for (Command.Constraint constraint : create.constraints()) {
      if (constraint instanceof Command.Constraint.Generated rule) {
        int column = names.indexOf(rule.column());
        if (generated.put(column, rule.value()) != null || defaults.containsKey(column)) {
          throw Definitions.failure(
              "A generated column has one expression, and no default", rule.column());
        }
      }
    }
    if (generated.size() == written.size()) {
      throw Definitions.failure("A table needs a column that is not generated", name);
    }
    return written;
  }

  private void add(Command.Constraint constraint) {
    if (constraint instanceof Command.Constraint.NotNull rule) {
      notNull.addAll(constrained(List.of(rule.column())));
    } else if (constraint instanceof Command.Constraint.Check rule) {
      checks.add(rule.condition());
    } else if (constraint instanceof Command.Constraint.Unique rule) {
      if (rule.primary() && !rules().primaryColumns().isEmpty()) {
        throw new WarpException(
            ErrorCode.SYNTAX, "A table has one PRIMARY KEY", rule.columns().get(0).position());
      }
      List<Integer> columns = constrained(rule.columns());
      keys.add(new Rules.Key(columns, rule.primary()));
      notNull.addAll(rule.primary() ? columns : List.of());
    }
  }

  private List<Integer> constrained(List<Name> columns) {
    List<Integer> positions = ChangeBinder.positionsOf(columns, fields);
    if (!Collections.disjoint(positions, generated.keySet())) {
      throw Definitions.failure("A generated column cannot have a constraint", columns.get(0));
    }
    return positions;
  }

  private void addForeignKey(Command.Constraint.ForeignKey key) {
    Name table = key.table();
    List<String> qualifier = table.qualifier();
    boolean isNear =
        qualifier.isEmpty()
            || List.of(Name.fold(schema.name()), schema.database())
                .contains(Name.fold(qualifier.get(qualifier.size() - 1)));
    if (isNear && Name.same(table.last(), name.last())) {
      addForeignKey(key, fields, rules());
    } else if (isNear && schema.find(table.last()) instanceof Entry.TableEntry parent) {
      addForeignKey(key, parent.fields(), parent.rules());
    } else {
      throw Definitions.failure(
          "A foreign key needs a table of the same schema, and \"" + table + "\" is none", table);
    }
  }

  private void addForeignKey(
      Command.Constraint.ForeignKey key, List<Field> parentFields, Rules parentRules) {
    List<Integer> columns = constrained(key.columns());
    List<Integer> targets =
        key.referenced().isEmpty()
            ? parentRules.primaryColumns()
            : ChangeBinder.positionsOf(key.referenced(), parentFields);
    boolean isKey =
        parentRules.keys().contains(new Rules.Key(targets, true))
            || parentRules.keys().contains(new Rules.Key(targets, false));
    if (!isKey || targets.size() != columns.size()) {
      throw Definitions.failure(
          "A foreign key must refer to a PRIMARY KEY or UNIQUE constraint with as many columns",
          key.table());
    }
    List<String> referenced = new ArrayList<>();
    for (int target : targets) {
      Field own = fields.get(columns.get(referenced.size()));
      if (!own.type().equals(parentFields.get(target).type())) {
        throw Definitions.failure(
            "Column \"" + own.name() + "\" must have the type of the column that it refers to",
            key.table());
      }
      referenced.add(parentFields.get(target).name());
    }
    foreignKeys.add(new Rules.ForeignKey(columns, key.table().last(), referenced));
  }
}
