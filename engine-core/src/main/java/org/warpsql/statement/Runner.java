package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Attachments;
import org.warpsql.catalog.Catalog;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Optimizer;
import org.warpsql.physical.Operator;
import org.warpsql.physical.OperatorContext;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.PieceScope;
import org.warpsql.physical.Pieces;
import org.warpsql.physical.modify.Snapshots;
import org.warpsql.physical.planner.AggregateRule;
import org.warpsql.physical.planner.PhysicalPlanner;
import org.warpsql.plan.Plan;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.relation.ValueReader;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.RowStream;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Limits;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Optimizes, plans and runs the queries of one statement, and remembers their plans for EXPLAIN.
 */
final class Runner implements Attachments.Caller {
  private final QueryContext context;
  private final Executor executor;
  private final AggregateRule groupings;
  private final @Nullable Attachments attachments;
  private final List<PhysicalPlan> plans = new ArrayList<>();

  /** All the rows of a query, and the context that they live in. */
  record Rows(ExecutionContext context, Relation relation, List<Expr.Column> columns) {
    int count() {
      return relation.rowCount();
    }

    List<Attribute> attributes() {
      return relation.get(columns);
    }
  }

  Runner(QueryContext context, Executor executor, Catalog catalog) {
    this(context, executor, catalog, AggregateRule.SCAN);
  }

  Runner(QueryContext context, Executor executor, Catalog catalog, AggregateRule groupings) {
    this.groupings = groupings;
    this.attachments = catalog.attachments();
    this.context = context;
    this.executor = executor;
  }

  @Override
  public QueryContext context() {
    return context;
  }

  MemoryScope memory() {
    return context.memory();
  }

  /** Returns the physical plans, in the order in which they were started. */
  List<PhysicalPlan> plans() {
    return plans;
  }

  /** Places the plan's kernels in the profile, and reads no row. */
  Task<Rows> explain(Plan plan) {
    return all(plan, ExecutionContext.start(executor, context, true));
  }

  /** Returns the plan's rows as one relation. */
  Task<Rows> all(Plan plan) {
    return all(plan, ExecutionContext.start(executor, context, false));
  }

  /** Returns the plan's rows as a table, which lives as long as the statement's memory. */
  Task<Table> build(Plan plan, List<Field> fields) {
    return all(plan)
        .then(rows -> Snapshots.of(rows.context(), rows.relation(), rows.columns(), fields));
  }

  /** Gives the plan's rows to a consumer, decoded. The result is their number. */
  Task<Double> drain(Plan plan, Consumer<Batch> consumer) {
    return withOptimized(plan, false, optimized -> drainOptimized(optimized, consumer));
  }

  private Task<Double> drainOptimized(Plan optimized, Consumer<Batch> consumer) {
    ExecutionContext root = ExecutionContext.start(executor, context, false);
    List<Expr.Column> columns = optimized.outputs();
    OperatorContext operators = OperatorContext.start(root);
    Operator operator = operators.drain(physical(optimized));
    PieceScope scope = new PieceScope(operators);
    double[] total = {0};
    return Tasks.repeat(
            false,
            ended -> !ended,
            ended -> {
              ExecutionContext next = scope.next();
              return operator
                  .next()
                  .then(
                      piece ->
                          Expressions.force(next, piece.rows(), columns)
                              .then(
                                  rows -> {
                                    total[0] += rows.rowCount();
                                    return decode(next, rows, columns, consumer)
                                        .map(done -> piece.last());
                                  }));
            })
        .map(ended -> total[0]);
  }

  /** Gives the rows of a query to its caller: in pieces if it asked for that, or else together. */
  Task<QueryResult> answer(Plan plan) {
    RowStream stream = context.stream();
    if (stream == null) {
      return collect(plan);
    }
    List<Field> fields = fieldsOf(plan);
    return drain(plan, batch -> stream.accept(new QueryResult(fields, List.of(batch)), context))
        .map(count -> new QueryResult(fields, List.of()));
  }

  /** Keeps the plan's rows, charging them to the statement's memory. */
  @Override
  public Task<QueryResult> collect(Plan plan) {
    List<Field> fields = fieldsOf(plan);
    List<Batch> batches = new ArrayList<>();
    int[] rows = {0};
    Consumer<Batch> keeper =
        batch -> {
          rows[0] += batch.rowCount();
          Limits.check(rows[0], Limits.RESULT_ROWS, "rows in a result", null);
          for (Vector column : batch.columns()) {
            Materialization.keep(column, memory());
          }
          batches.add(batch);
        };
    return Tasks.map(drain(plan, keeper), count -> new QueryResult(fields, batches));
  }

  /** Finishes a table once its rows have come. It lives as long as the statement's memory. */
  Task<Table> build(TableBuilder builder, Plan plan, Consumer<Batch> appender) {
    return Tasks.then(drain(plan, appender), rows -> Tasks.map(builder, memory()::adopt));
  }

  /** Changes the catalog, and gives this result. */
  <T> Task<T> commit(Runnable change, T result) {
    return context.commit(
        () -> {
          change.run();
          return result;
        });
  }

  private static List<Field> fieldsOf(Plan plan) {
    List<Field> fields = new ArrayList<>();
    plan.outputs().forEach(column -> fields.add(new Field(column.name(), column.type())));
    return fields;
  }

  private Task<Rows> all(Plan plan, ExecutionContext root) {
    return withOptimized(plan, root.isExplaining(), optimized -> allOptimized(optimized, root));
  }

  /** Optimizes a plan, fetches what it reads from attached databases, and then starts it. */
  private <T> Task<T> withOptimized(Plan plan, boolean explaining, Function<Plan, Task<T>> start) {
    Plan optimized = Optimizer.optimize(plan);
    return attachments == null
        ? start.apply(optimized)
        : attachments.fetch(optimized, this, explaining).then(start);
  }

  private Task<Rows> allOptimized(Plan optimized, ExecutionContext root) {
    List<Expr.Column> columns = optimized.outputs();
    return Pieces.all(root, OperatorContext.start(root).drain(physical(optimized)), columns)
        .map(rows -> new Rows(root, rows, columns));
  }

  private PhysicalPlan physical(Plan optimized) {
    PhysicalPlan physical = PhysicalPlanner.plan(optimized, groupings);
    plans.add(physical);
    return physical;
  }

  /** A batch of a wide relation has fewer rows, so that a step stays short. */
  private static Task<Integer> decode(
      ExecutionContext context,
      Relation rows,
      List<Expr.Column> columns,
      Consumer<Batch> consumer) {
    int most = Math.max(1, 4 * ValueReader.ROWS / Math.max(4, columns.size()));
    return Tasks.each(rows.get(columns), context.resolver()::values)
        .then(
            readers ->
                Tasks.repeat(
                    0,
                    first -> first < rows.rowCount(),
                    first ->
                        () -> {
                          int count = Math.min(most, ValueReader.sizeAt(first, rows.rowCount()));
                          consumer.accept(ValueReader.read(readers, first, count));
                          return first + count;
                        }));
  }
}
