package org.warpsql.sql;

import java.util.List;
import java.util.Map;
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

  /** BEGIN, COMMIT or ROLLBACK. */
  enum Transaction implements Command {
    BEGIN,
    COMMIT,
    ROLLBACK
  }

  /** PREPARE, or with no command, DEALLOCATE. */
  record Prepare(Name name, @Nullable Command command) implements Command {}

  /** EXECUTE. */
  record Execute(Name name, List<Expression> arguments) implements Command {}

  /**
   * COPY. Its rows are a {@link Select} if it writes the file, and if it reads it, an {@link
   * Insert} that has no query yet.
   */
  record Copy(Command rows, Expression file, Map<String, List<Expression>> options)
      implements Command {}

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

  /** A column of a table, or a parameter of a macro, whose type is NULL if it takes any. */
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

  /** CREATE MACRO. Its forms are all of values, or all of tables. */
  record CreateMacro(Creation creation, List<MacroForm> forms) implements Command {}

  /** One overload of a macro. The body of a table macro is the subquery of its query. */
  record MacroForm(List<ColumnDefinition> parameters, Expression body, boolean table) {}

  /** CREATE SEQUENCE. Each option goes by its first word, and has no value after NO. */
  record CreateSequence(Creation creation, Map<String, @Nullable Expression> options)
      implements Command {}

  /** CREATE TYPE, which gives a type a name. */
  record CreateType(Creation creation, SqlType type) implements Command {}

  /** CREATE TYPE ... AS ENUM, with the labels that a query gives. */
  record CreateEnumAs(Creation creation, Query labels) implements Command {}

  /** ALTER TABLE or ALTER VIEW. */
  record Alter(boolean view, Name name, boolean ifExists, Alteration alteration)
      implements Command {}

  /** What a {@link Drop} removes. */
  enum ObjectKind {
    TABLE,
    VIEW,
    SCHEMA,
    INDEX,
    SEQUENCE,
    TYPE,
    MACRO,
    TABLE_MACRO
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
      implements Command {
    /** Returns an INSERT with no other clause than these, and no query yet. */
    static Insert into(Name table, List<Name> columns) {
      return new Insert(List.of(), table, WhenTaken.FAIL, columns, false, null);
    }

    public Insert withQuery(Query rows) {
      return new Insert(with, table, whenTaken, columns, byName, rows);
    }
  }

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
