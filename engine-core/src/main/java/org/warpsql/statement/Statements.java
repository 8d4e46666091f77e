package org.warpsql.statement;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.Binder;
import org.warpsql.bind.FileRead;
import org.warpsql.bind.Inputs;
import org.warpsql.bind.RowsNeeded;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.expr.Expr;
import org.warpsql.memory.HeapAllocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Optimizer;
import org.warpsql.physical.planner.AggregateRule;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/** Runs parsed statements, and tells beforehand what each will touch. */
public final class Statements {
  /** Stands for every table among the names that a statement reads or writes. No name is empty. */
  public static final String ANY_TABLE = "";

  /** Stands for the settings, which every statement reads. No key has a capital letter. */
  public static final String SETTINGS = "SETTINGS";

  /** Stands for the host's named files, which any table function may read. */
  public static final String FILES = "FILES";

  private Statements() {}

  /** Returns the {@link Catalog#key} of each table and view that is read, without its schema. */
  public static Set<String> reads(Statement statement, Catalog catalog) {
    return new Mentions(statement, catalog).tables;
  }

  /** Returns whether a statement reads or moves a sequence, which a table's default may do too. */
  public static boolean usesSequences(Statement statement, Catalog catalog) {
    return new Mentions(statement, catalog).usesSequences();
  }

  /** Returns the {@link Catalog#key} of each table and view that may change. */
  public static Set<String> writes(Statement statement) {
    Command command = statement.command();
    if (command instanceof Command.Explain explain) {
      command = explain.command();
    }
    if (command instanceof Command.Select) {
      return Set.of();
    }
    if (command instanceof Command.Assign) {
      return Set.of(SETTINGS);
    }
    Name name = written(command);
    return Set.of(name == null ? ANY_TABLE : Catalog.key(name.last()));
  }

  private static @Nullable Name written(Command command) {
    if (command instanceof Command.Change change) {
      return change.table().name();
    }
    if (command instanceof Command.CreateTable create) {
      return create.creation().name();
    }
    if (command instanceof Command.CreateTableAs create) {
      return create.creation().name();
    }
    if (command instanceof Command.CreateView create) {
      return create.creation().name();
    }
    if (command instanceof Command.Drop drop
        && (drop.kind() == Command.ObjectKind.TABLE || drop.kind() == Command.ObjectKind.VIEW)) {
      return drop.name();
    }
    return null;
  }

  /** Returns the files to fetch before {@link #start}, each once. */
  public static List<FileRead> files(
      Statement statement, Map<String, Expr.Constant> parameters, Catalog catalog) {
    Set<FileRead> files = new LinkedHashSet<>();
    if (statement.command() instanceof Command.Prepare
        || statement.command() instanceof Command.CreateMacro) {
      return List.of();
    }
    for (Mentions.Call call : new Mentions(statement, catalog).calls) {
      try (MemoryScope memory = new MemoryScope(new HeapAllocator(Double.POSITIVE_INFINITY))) {
        Binder binder = new Binder(catalog, new Inputs(parameters, Map.of()), memory);
        FileRead file = binder.fileOf(call.function(), call.statement());
        if (file != null) {
          files.add(file);
        }
      } catch (RowsNeeded needed) {
        throw WarpException.unsupported("A subquery among a reader's arguments")
            .at(call.function().position());
      }
    }
    return new ArrayList<>(files);
  }

  /**
   * Binds and optimizes a statement without running it, to learn what it needs of its files. The
   * plan has a scan for every read of a file's rows; DESCRIBE and CREATE VIEW read none. Returns
   * null if the plan depends on data, so that all of each file is needed.
   */
  public static @Nullable Plan plan(
      Statement statement,
      Inputs inputs,
      Catalog catalog,
      QueryContext context,
      Executor executor) {
    Command command =
        statement.command() instanceof Command.Explain explain
            ? explain.command()
            : statement.command();
    Binder binder = new Binder(catalog, inputs, context.memory());
    Runner runner = new Runner(context, executor, catalog);
    try {
      Plan plan = prepare(command, statement, catalog, binder, runner).plan();
      return plan == null ? new Plan.Values(List.of(), List.of()) : Optimizer.optimize(plan);
    } catch (RowsNeeded needed) {
      return null;
    }
  }

  /**
   * Binds a statement and returns the task that runs it. The catalog changes only in the step that
   * gives the result, so a task that fails or is abandoned has changed nothing.
   */
  public static Task<QueryResult> start(
      Statement statement,
      Inputs inputs,
      Catalog catalog,
      QueryContext context,
      Executor executor,
      AggregateRule groupings) {
    Binder binder = new Binder(catalog, inputs, context.memory());
    Runner runner = new Runner(context, executor, catalog, groupings);
    try {
      return start(statement, catalog, binder, runner);
    } catch (RowsNeeded needed) {
      return Tasks.then(
          Results.constants(runner.collect(needed.plan())),
          rows -> start(statement, inputs.withAnswer(rows), catalog, context, executor, groupings));
    }
  }

  private static Task<QueryResult> start(
      Statement statement, Catalog catalog, Binder binder, Runner runner) {
    if (statement.command() instanceof Command.Explain explain) {
      Prepared prepared = prepare(explain.command(), statement, catalog, binder, runner);
      return Explanation.start(prepared, explain.analyze(), runner);
    }
    return prepare(statement.command(), statement, catalog, binder, runner).start().get();
  }

  private static Prepared prepare(
      Command command, Statement statement, Catalog catalog, Binder binder, Runner runner) {
    if (command instanceof Command.Select select) {
      Plan plan = binder.bind(select.query(), statement);
      return new Prepared(plan, () -> runner.answer(plan));
    }
    return prepareChange(command, statement, catalog, binder, runner);
  }

  private static Prepared prepareChange(
      Command command, Statement statement, Catalog catalog, Binder binder, Runner runner) {
    if (command instanceof Command.Change change) {
      return new Changes(
              binder, runner, statement, change, Definitions.target(catalog, change.table().name()))
          .prepare();
    }
    if (command instanceof Command.Upkeep upkeep) {
      if (upkeep.table() != null) {
        Definitions.target(catalog, upkeep.table());
      }
      return new Prepared(null, () -> Tasks.done(Results.SUCCESS));
    }
    if (command instanceof Command.Assign assign) {
      return new Assignments(catalog, binder, runner, statement).assign(assign);
    }
    if (command instanceof Command.Transaction step) {
      return new Transactions(catalog, binder, runner).step(step);
    }
    if (command instanceof Command.Prepare prepare) {
      return PreparedStatements.prepare(prepare, statement, catalog, runner);
    }
    if (command instanceof Command.Copy copy) {
      throw WarpException.unsupported("EXPLAIN of COPY").at(copy.file().position());
    }
    if (command instanceof Command.Alter alter) {
      return Alterations.alter(alter, catalog, binder, runner);
    }
    if (command instanceof Command.CreateMacro create) {
      return new Routines(catalog, binder, runner, statement).createMacro(create);
    }
    if (command instanceof Command.OwnSequence own) {
      return new Routines(catalog, binder, runner, statement).ownSequence(own);
    }
    if (command instanceof Command.CreateSequence create) {
      return new Routines(catalog, binder, runner, statement).createSequence(create);
    }
    if (command instanceof Command.CreateType create) {
      return new Routines(catalog, binder, runner, statement)
          .createType(create.creation(), create.type());
    }
    if (command instanceof Command.CreateEnumAs create) {
      SqlType type = SqlType.enumeration(binder.labelsOf(create.labels(), statement));
      return new Routines(catalog, binder, runner, statement).createType(create.creation(), type);
    }
    Definitions definitions = new Definitions(catalog, binder, runner, statement);
    if (command instanceof Command.CreateTable create) {
      return definitions.createTable(create);
    }
    if (command instanceof Command.CreateTableAs create) {
      return definitions.createTableAs(create);
    }
    if (command instanceof Command.CreateView create) {
      return definitions.createView(create);
    }
    if (command instanceof Command.CreateSchema create) {
      return definitions.createSchema(create);
    }
    if (command instanceof Command.CreateIndex create) {
      return definitions.createIndex(create);
    }
    return definitions.drop((Command.Drop) command);
  }
}
