package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Settings;
import org.warpsql.catalog.Transaction;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Coercion;
import org.warpsql.function.Collations;
import org.warpsql.function.StatementClock;
import org.warpsql.function.StatementZone;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.ColumnIds;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Turns one statement's syntax into plans, and holds what the binders of its clauses share. */
public final class Binder {
  private final Catalog catalog;
  private final Inputs inputs;
  private final MemoryScope memory;
  private final Map<String, Expr.Constant> parameters = new HashMap<>();
  private final Subqueries subqueries = new Subqueries(this);
  private final ColumnIds ids = new ColumnIds();
  private final ResultKeys resultKeys = new ResultKeys();
  private final RowIds rowIds = new RowIds(this);
  private int answersUsed;
  private int size;
  private int expressionDepth;
  private int queryDepth;

  /** Makes a binder. The scope keeps the tables that its plans read alive. */
  public Binder(Catalog catalog, Inputs inputs, MemoryScope memory) {
    this.catalog = catalog;
    this.inputs = inputs;
    this.memory = memory;
    Transaction transaction = catalog.transaction();
    StatementClock.restart(transaction == null ? null : transaction.startMicros());
    StatementZone.set(catalog.settings().timeZone);
    inputs.parameters().forEach((key, value) -> parameters.put(Name.fold(key), value));
  }

  /** Returns a query's plan. Its outputs have the result's names, and none has the type of NULL. */
  public Plan bind(Query query, Statement statement) {
    return bind(query, statement, null);
  }

  /** Binds the query of a view, which looks for tables in its own schema first. */
  public Plan bind(Query query, Statement statement, @Nullable Schema home) {
    return withoutNullType(bindQuery(query, Environment.of(statement, home)));
  }

  /** Makes a column that has only ever been NULL an INTEGER. */
  Plan withoutNullType(Plan plan) {
    List<SqlType> types = new ArrayList<>();
    for (Expr.Column column : plan.outputs()) {
      types.add(column.type().replace(SqlType.NULL, SqlType.INTEGER));
    }
    return castOutputs(plan, types);
  }

  /** Returns the value of an expression that reads no row. It may hold subqueries. */
  public Expr.Constant evaluate(Expression expression, Statement statement) {
    return ExpressionBinder.forValues(this, Environment.of(statement, null))
        .bindConstant(expression, "this value");
  }

  /** Returns what a type means in a definition in some schema. */
  public SqlType resolve(SqlType written, @Nullable Schema home) {
    return NamedTypes.resolve(written, catalog, home);
  }

  /** Returns the labels of an ENUM: the distinct values of a query's one column, in their order. */
  public List<String> labelsOf(Query query, Statement statement) {
    Plan plan = bind(query, statement);
    if (plan.outputs().size() != 1) {
      throw Errors.binding("The query of an ENUM must return one column", query.position());
    }
    Set<String> labels = new LinkedHashSet<>();
    for (List<Expr.Constant> row : rowsOf(castOutputs(plan, List.of(SqlType.VARCHAR)), "an ENUM")) {
      if (row.get(0).value() instanceof String label) {
        labels.add(label);
      }
    }
    return new ArrayList<>(labels);
  }

  /** Returns the file that a table function reads, or null if it is no reader. */
  public @Nullable FileRead fileOf(From.TableFunction function, Statement statement) {
    return new TableFunctions(this, Environment.of(statement, null)).file(function);
  }

  /** Returns the fields of a table made from a plan: renamed, then with repeated names numbered. */
  public static List<Field> fieldsOf(Plan plan, List<String> aliases, Position position) {
    List<Field> fields = new ArrayList<>();
    List<String> names = Scope.columnNames(plan, aliases, position);
    List<Expr.Column> outputs = plan.outputs();
    for (int index = 0; index < names.size(); index++) {
      fields.add(new Field(names.get(index), outputs.get(index).type()));
    }
    return fields;
  }

  Plan bindQuery(Query query, Environment environment) {
    Limits.check(++queryDepth, Limits.QUERY_DEPTH, "nested queries", query.position());
    Plan plan = new QueryBinder(this, environment).bind(query);
    queryDepth--;
    checkDepth(plan, query.position());
    resultKeys.noteResult(query, plan);
    return plan;
  }

  /** Returns what a binding gives, or null if its names or its types do not fit. */
  @Nullable Expr attempt(Supplier<Expr> binding) {
    int expressionsBefore = expressionDepth;
    int queriesBefore = queryDepth;
    try {
      return binding.get();
    } catch (WarpException failure) {
      if (failure.code() != ErrorCode.BINDING) {
        throw failure;
      }
      expressionDepth = expressionsBefore;
      queryDepth = queriesBefore;
      return null;
    }
  }

  RowIds rowIds() {
    return rowIds;
  }

  ResultKeys resultKeys() {
    return resultKeys;
  }

  /** Returns the rows of a plan that binding depends on, or throws {@link RowsNeeded}. */
  List<List<Expr.Constant>> rowsOf(Plan plan, String purpose) {
    if (!Correlation.isSelfContained(plan)) {
      throw Errors.unsupported("A column in " + purpose, null);
    }
    Limits.check(answersUsed + 1, Limits.QUERY_DEPTH, "queries that run before it", null);
    if (answersUsed == inputs.answers().size()) {
      throw new RowsNeeded(plan);
    }
    return inputs.answers().get(answersUsed++);
  }

  Catalog catalog() {
    return catalog;
  }

  Inputs inputs() {
    return inputs;
  }

  MemoryScope memory() {
    return memory;
  }

  Subqueries subqueries() {
    return subqueries;
  }

  Expr.Constant parameter(String key) {
    Expr.Constant value = parameters.get(key);
    if (value == null) {
      throw Errors.binding("No value was given for the parameter $" + key, null);
    }
    return value;
  }

  /** Fills in from the settings what a sort key leaves unsaid. */
  SortKey sortKey(Expr value, Query.Order key) {
    Settings settings = catalog.settings();
    boolean descending = key.descending() == null ? settings.descending : key.descending();
    boolean usually = descending ? settings.nullsFirstDescending : settings.nullsFirstAscending;
    return new SortKey(
        Collations.key(value), descending, key.nullsFirst() == null ? usually : key.nullsFirst());
  }

  Expr.Column newColumn(String name, SqlType type) {
    charge(1);
    return ids.newColumn(name, type);
  }

  /** Returns a new column with the name and type of each of these. */
  List<Expr.Column> newColumns(List<Expr.Column> models) {
    List<Expr.Column> columns = new ArrayList<>();
    for (Expr.Column model : models) {
      columns.add(newColumn(model.name(), model.type()));
    }
    return columns;
  }

  public Plan scan(String name, Table table) {
    memory.hold(table);
    List<Integer> positions = new ArrayList<>();
    List<Expr.Column> outputs = new ArrayList<>();
    for (Field field : table.fields()) {
      positions.add(positions.size());
      outputs.add(newColumn(field.name(), field.type()));
    }
    return new Plan.Scan(name, table, positions, outputs);
  }

  /** Returns the plan with its outputs cast to these types. */
  Plan castOutputs(Plan plan, List<SqlType> types) {
    List<Expr> values = new ArrayList<>();
    List<Expr.Column> outputs = new ArrayList<>();
    boolean changed = false;
    for (Expr.Column column : plan.outputs()) {
      SqlType type = types.get(values.size());
      boolean kept =
          type.equals(column.type()) && type.collation().equals(column.type().collation());
      values.add(kept ? column : Coercion.cast(column, type));
      outputs.add(kept ? column : newColumn(column.name(), type));
      changed |= !kept;
    }
    return changed ? new Plan.Project(plan, values, outputs) : plan;
  }

  /** Counts nodes against the size limit, since a short text can expand exponentially. */
  void charge(int nodes) {
    size += nodes;
    Limits.check(size, Limits.EXPANDED_SIZE, "expressions and columns", null);
  }

  /** Counts a second use of a bound expression, whose tree the later stages walk once more. */
  void chargeAgain(Expr expr) {
    enterExpression();
    for (Expr child : Exprs.children(expr)) {
      chargeAgain(child);
    }
    leaveExpression();
  }

  void enterExpression() {
    charge(1);
    Limits.check(++expressionDepth, Limits.EXPRESSION_DEPTH, "levels in an expression", null);
  }

  void leaveExpression() {
    expressionDepth--;
  }

  /** Measures level by level, since a recursion is what the limit protects. */
  static void checkDepth(Plan plan, @Nullable Position position) {
    List<Plan> level = List.of(plan);
    Set<Subplan> entered = new HashSet<>();
    for (int depth = 1; !level.isEmpty(); depth++) {
      Limits.check(depth, Limits.PLAN_DEPTH, "operators above one another", position);
      List<Plan> below = new ArrayList<>();
      for (Plan node : level) {
        below.addAll(Plans.inputs(node));
        if (node instanceof Plan.SubplanScan scan && entered.add(scan.subplan())) {
          below.add(scan.subplan().plan());
        }
      }
      entered.clear();
      level = below;
    }
  }
}
