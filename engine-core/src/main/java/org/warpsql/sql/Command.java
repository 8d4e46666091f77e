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

    /** REFERENCES. With no columns of the other table, it means those of its primary key. */
    record ForeignKey(List<Name> columns, Name table, List<Name> referenced)
        implements Constraint {}

    /** GENERATED ALWAYS AS. The column's type is NULL if it is that of the value. */
    record Generated(Name column, Expression value) implements Constraint {}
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

  /** ALTER SEQUENCE ... OWNED BY. */
  record OwnSequence(Name sequence, boolean ifExists, Name owner) implements Command {}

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

  /**
   * CHECKPOINT, VACUUM, ANALYZE, LOAD, or a pragma that tunes DuckDB. There is nothing for them to
   * do.
   */
  record Upkeep(@Nullable Name table) implements Command {
    private static final String PRAGMAS =
        "checkpoint checkpoint_on_shutdown force_checkpoint object_cache optimizer print_progress_bar"
            + " profile profiling progress_bar verification verify_external verify_fetch_row"
            + " verify_parallelism verify_serializer";

    static boolean isPragma(String name) {
      return Keywords.isAmong(
          Name.fold(name).replace("enable_", "").replace("disable_", ""), PRAGMAS);
    }
  }

  /** A statement that changes the rows of one table. */
  sealed interface Change extends Command {
    List<Query.CommonTable> with();

    From.Named table();

    /** Returns the items of RETURNING, which are none if the result is a count. */
    List<Query.Item> returning();
  }

  /** INSERT. DEFAULT VALUES has no query. */
  record Insert(
      List<Query.CommonTable> with,
      From.Named table,
      List<Name> columns,
      boolean byName,
      @Nullable Query query,
      @Nullable OnConflict conflict,
      List<Query.Item> returning)
      implements Change {
    /** Returns an INSERT with no other clause than these, and no query yet. */
    static Insert into(Name table, List<Name> columns) {
      return new Insert(
          List.of(), new From.Named(table, null), columns, false, null, null, List.of());
    }

    public Insert withQuery(Query rows) {
      return new Insert(with, table, columns, byName, rows, conflict, returning);
    }
  }

  /** UPDATE. */
  record Update(
      List<Query.CommonTable> with,
      From.Named table,
      List<Assignment> assignments,
      @Nullable From from,
      @Nullable Expression where,
      List<Query.Item> returning)
      implements Change {}

  /**
   * ON CONFLICT, OR IGNORE or OR REPLACE.
   *
   * @param key empty for any key of the table
   * @param assignments empty to take each value that the new row was given
   */
  record OnConflict(
      List<Name> key,
      WhenTaken whenTaken,
      List<Assignment> assignments,
      @Nullable Expression where) {}

  /** MERGE, with one of ON and USING. */
  record Merge(
      List<Query.CommonTable> with,
      From.Named table,
      From source,
      @Nullable Expression on,
      List<Name> using,
      List<MergeClause> clauses,
      List<Query.Item> returning)
      implements Change {}

  /** One {@code column = value} of an {@link Update}. */
  record Assignment(Name column, Expression value) {}

  /** DELETE, or TRUNCATE. */
  record Delete(
      List<Query.CommonTable> with,
      From.Named table,
      @Nullable From using,
      @Nullable Expression where,
      List<Query.Item> returning)
      implements Change {}
}
