package org.warpsql.statement;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.Binder;
import org.warpsql.bind.SyntaxTrees;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Macro;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.sql.TypeName;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** CREATE and DROP of macros, sequences and types. */
final class Routines {
  private final Catalog catalog;
  private final Binder binder;
  private final Runner runner;
  private final Statement statement;

  Routines(Catalog catalog, Binder binder, Runner runner, Statement statement) {
    this.catalog = catalog;
    this.binder = binder;
    this.runner = runner;
    this.statement = statement;
  }

  Prepared createMacro(Command.CreateMacro create) {
    Name name = create.creation().name();
    Macro macro = new Macro(create.forms(), statement);
    Set<List<SqlType>> signatures = new HashSet<>();
    for (Command.MacroForm form : create.forms()) {
      if (form.table() != macro.givesTable()) {
        throw Definitions.failure("A macro cannot have forms both for values and for tables", name);
      }
      if (!signatures.add(checkParameters(form))) {
        throw Definitions.failure("Two forms of the macro have the same parameters", name);
      }
    }
    statement.functions().forEach(this::checkReader);
    return create(create.creation(), "Macro", Schema::macros, macro);
  }

  /** Returns the parameters' types. */
  private static List<SqlType> checkParameters(Command.MacroForm form) {
    Set<String> names = new HashSet<>();
    List<SqlType> types = new ArrayList<>();
    boolean anyDefault = false;
    for (Command.ColumnDefinition parameter : form.parameters()) {
      Name name = parameter.name();
      if (!names.add(Name.fold(name.last()))) {
        throw new WarpException(
            ErrorCode.SYNTAX, "The parameter " + name + " is named twice", name.position());
      }
      if (anyDefault && parameter.defaultValue() == null) {
        throw new WarpException(
            ErrorCode.SYNTAX,
            "The parameter " + name + " needs a default, as one before it has",
            name.position());
      }
      anyDefault = parameter.defaultValue() != null;
      types.add(parameter.type());
    }
    return types;
  }

  /** Files are fetched before a statement is bound, and so before a macro has its arguments. */
  private void checkReader(From.TableFunction function) {
    try {
      binder.fileOf(function, statement);
    } catch (WarpException failure) {
      throw failure.code() == ErrorCode.BINDING
          ? WarpException.unsupported("A macro's parameter among a reader's arguments")
              .at(function.position())
          : failure;
    }
  }

  Prepared createSequence(Command.CreateSequence create) {
    Name name = create.creation().name();
    BigInteger increment = option(create, "increment", BigInteger.ONE);
    boolean rises = increment.signum() > 0;
    BigInteger least =
        option(create, "minvalue", rises ? BigInteger.ONE : SqlType.BIGINT.minimum());
    BigInteger greatest =
        option(create, "maxvalue", rises ? SqlType.BIGINT.maximum() : BigInteger.ONE.negate());
    BigInteger start = option(create, "start", rises ? least : greatest);
    if (increment.signum() == 0
        || least.compareTo(greatest) >= 0
        || start.compareTo(least) < 0
        || start.compareTo(greatest) > 0) {
      throw new WarpException(
          ErrorCode.SYNTAX,
          "A sequence needs an INCREMENT other than 0, a MINVALUE below its MAXVALUE, and a START between them",
          name.position());
    }
    Sequence.Options options =
        new Sequence.Options(
            start, increment, least, greatest, create.options().get("cycle") != null);
    return create(
        create.creation(), "Sequence", Schema::sequences, new Sequence(name.last(), options));
  }

  /** Ties a sequence to a table, so that neither is dropped without the other. */
  Prepared ownSequence(Command.OwnSequence own) {
    Name name = own.sequence();
    Schema schema = catalog.findOwner(name, null, Schema::sequences);
    if (schema == null) {
      if (!own.ifExists()) {
        throw Definitions.failure("Sequence \"" + name + "\" does not exist", name);
      }
      return new Prepared(null, () -> Tasks.done(Results.SUCCESS));
    }
    Entry.TableEntry table = Definitions.target(catalog, own.owner());
    if (!table.schema().equals(schema)) {
      throw WarpException.unsupported("A sequence that is owned from another schema")
          .at(name.position());
    }
    for (Entry other : schema.entries()) {
      if (owns(other, schema, name) && !other.name().equals(table.name())) {
        throw Definitions.failure("\"" + other.name() + "\" owns the sequence already", name);
      }
    }
    Set<String> owned = new LinkedHashSet<>(table.rules().sequences());
    owned.add(Catalog.key(name.last()));
    Entry changed =
        new Entry.TableEntry(
            schema,
            table.name(),
            table.table(),
            table.rules().withSequences(new ArrayList<>(owned)));
    return new Prepared(null, () -> runner.commit(() -> schema.put(changed), Results.SUCCESS));
  }

  private static boolean owns(Entry entry, Schema schema, Name sequence) {
    return entry instanceof Entry.TableEntry table
        && table.schema().equals(schema)
        && table.rules().sequences().contains(Catalog.key(sequence.last()));
  }

  private BigInteger option(Command.CreateSequence create, String word, BigInteger absent) {
    Expression written = create.options().get(word);
    if (written == null) {
      return absent;
    }
    Expr value = Coercion.cast(binder.evaluate(written, statement), SqlType.BIGINT);
    if (Evaluator.constant(value).value() instanceof BigInteger number) {
      return number;
    }
    throw new WarpException(
        ErrorCode.SYNTAX, "An option of a sequence cannot be NULL", written.position());
  }

  Prepared createType(Command.Creation creation, SqlType written) {
    Name name = creation.name();
    if (TypeName.isBuiltIn(Name.fold(name.last()))) {
      throw Definitions.failure("Type \"" + name + "\" is built in", name);
    }
    SqlType type = binder.resolve(written, Definitions.schemaFor(creation, catalog));
    return create(creation, "Type", Schema::types, new Field(name.last(), type));
  }

  /**
   * Returns the change that drops a type's name, or null if there is none. Columns keep the type.
   */
  static @Nullable Runnable dropType(Name name, Catalog catalog) {
    Schema owner = catalog.findOwner(name, null, Schema::types);
    return owner == null ? null : () -> owner.types().remove(Catalog.key(name.last()));
  }

  private <T> Prepared create(
      Command.Creation creation,
      String kind,
      Function<Schema, Map<String, T>> namespace,
      T created) {
    Definitions.refuseParameters(statement, creation);
    Map<String, T> names = namespace.apply(Definitions.schemaFor(creation, catalog));
    String key = Catalog.key(creation.name().last());
    boolean stays = names.containsKey(key) && Definitions.keeps(creation, kind);
    Runnable change = stays ? () -> {} : () -> names.put(key, created);
    return new Prepared(null, () -> runner.commit(change, Results.CREATED));
  }

  /** Returns the change that drops a macro, or null if there is none. */
  static @Nullable Runnable dropMacro(Name name, boolean onlyTable, Catalog catalog) {
    Schema owner = catalog.findOwner(name, null, Schema::macros);
    String key = Catalog.key(name.last());
    Macro macro = owner == null ? null : owner.macros().get(key);
    if (owner == null || macro == null || (onlyTable && !macro.givesTable())) {
      return null;
    }
    return () -> owner.macros().remove(key);
  }

  /** Returns the change that drops a sequence, or null if there is none. */
  static @Nullable Runnable dropSequence(Name name, boolean cascade, Catalog catalog) {
    Schema owner = catalog.findOwner(name, null, Schema::sequences);
    if (owner == null) {
      return null;
    }
    List<Entry> users = new ArrayList<>();
    catalog.schemas().forEach(schema -> users.addAll(schema.entries()));
    Predicate<Name> isDropped =
        other ->
            Name.same(other.last(), name.last())
                && owner.equals(catalog.findOwner(other, null, Schema::sequences));
    users.removeIf(
        entry ->
            !(entry instanceof Entry.TableEntry table && drawsFrom(table, isDropped))
                && !owns(entry, owner, name));
    if (!cascade && !users.isEmpty()) {
      throw new WarpException(
          ErrorCode.BINDING,
          "\"" + users.get(0).name() + "\" uses or owns the sequence. CASCADE drops both.",
          name.position());
    }
    return () -> {
      users.forEach(table -> table.schema().remove(table.name()));
      owner.sequences().remove(Catalog.key(name.last()));
    };
  }

  private static boolean drawsFrom(Entry.TableEntry table, Predicate<Name> sequence) {
    Predicate<Expression> draws =
        node ->
            node instanceof Expression.Call call
                && call.name().equals("nextval")
                && call.arguments().get(0) instanceof Expression.Literal text
                && sequence.test(SqlParser.parseName(text.text(), text.position()));
    for (Expression value : table.rules().defaults().values()) {
      if (!SyntaxTrees.find(value, draws).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
