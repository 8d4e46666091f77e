package org.warpsql.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/** What a statement asks for, as written. */
public sealed interface Command {
  /** Runs a query. */
  record Select(Query query) implements Command {}

  /** EXPLAIN, which with ANALYZE also runs the command. */
  record Explain(Command command, boolean analyze) implements Command {}

  /** SET, or with no value, RESET: of a setting or of a variable. */
  record Assign(Name name, boolean variable, @Nullable Expression value) implements Command {}

  /** What CREATE does when the name is taken, and INSERT when the key is. */
  enum WhenTaken {
    FAIL,
    REPLACE,
    KEEP
  }

  /** The words that every CREATE starts with. */
  record Creation(Name name, WhenTaken whenTaken, boolean temporary) {}

  /** CREATE TABLE with a list of columns. */
  record CreateTable(
      Creation creation, List<ColumnDefinition> columns, List<Constraint> constraints)
      implements Command {}

  /** One column of a {@link CreateTable}. */
  record ColumnDefinition(Name name, SqlType type, @Nullable Expression defaultValue) {}

  /** A rule for a table's rows, whether written on a column or on the table. */
  sealed interface Constraint {
    /** NOT NULL. */
    record NotNull(Name column) implements Constraint {}

    /** PRIMARY KEY or UNIQUE. */
    record Unique(List<Name> columns, boolean primary) implements Constraint {}

    /** CHECK. */
    record Check(Expression condition) implements Constraint {}
  }

  /** CREATE TABLE ... AS. */
  record CreateTableAs(Creation creation, List<String> columns, Query query) implements Command {}

  /** CREATE VIEW. */
  record CreateView(Creation creation, List<String> columns, Query query) implements Command {}

  /** CREATE SCHEMA. */
  record CreateSchema(Creation creation) implements Command {}

  /** CREATE INDEX. */
  record CreateIndex(Creation creation, boolean unique, Name table, List<Query.Order> keys)
      implements Command {}

  /** What a {@link Drop} removes. */
  enum ObjectKind {
    TABLE,
    VIEW,
    SCHEMA,
    INDEX
  }

  /** DROP. */
  record Drop(ObjectKind kind, Name name, boolean ifExists, boolean cascade) implements Command {}

  /** INSERT. DEFAULT VALUES has no query. */
  record Insert(
      List<Query.CommonTable> with,
      Name table,
      WhenTaken whenTaken,
      List<Name> columns,
      boolean byName,
      @Nullable Query query)
      implements Command {}

  /** UPDATE. */
  record Update(
      List<Query.CommonTable> with,
      From.Named table,
      List<Assignment> assignments,
      @Nullable From from,
      @Nullable Expression where)
      implements Command {}

  /** One {@code column = value} of an {@link Update}. */
  record Assignment(Name column, Expression value) {}

  /** DELETE, or TRUNCATE. */
  record Delete(
      List<Query.CommonTable> with,
      From.Named table,
      @Nullable From using,
      @Nullable Expression where)
      implements Command {}
}
