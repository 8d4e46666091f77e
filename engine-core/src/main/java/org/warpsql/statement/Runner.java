package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.exec.Fusion;
import org.warpsql.exec.Operator;
import org.warpsql.exec.OperatorFactory;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Optimizer;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Limits;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;

/** Optimizes and runs the plans of one statement, and remembers them for EXPLAIN. */
final class Runner {
  private final QueryContext context;
  private final Function<QueryContext, Fusion> fusion;
  private final List<Plan> plans = new ArrayList<>();

  Runner(QueryContext context, Function<QueryContext, Fusion> fusion) {
    this.context = context;
    this.fusion = fusion;
  }

  QueryContext context() {
    return context;
  }

  MemoryScope memory() {
    return context.memory();
  }

  /** Returns the optimized plans, in the order in which they were started. */
  List<Plan> plans() {
    return plans;
  }

  /** Places the plan's operators in the profile, and runs none. */
  void explain(Plan plan) {
    factory().explain(optimize(plan));
  }

  /** Gives the plan's rows to a consumer. The result is their number. */
  Task<Double> drain(Plan plan, Consumer<Batch> consumer) {
    Operator root = factory().create(optimize(plan));
    return new Task<>() {
      private double rows;

      @Override
      public @Nullable Double step() {
        Batch batch = root.next();
        if (batch == null) {
          return rows;
        }
        if (!batch.isEmpty()) {
          rows += batch.rowCount();
          consumer.accept(batch);
        }
        return null;
      }
    };
  }

  /** Keeps the plan's rows, charging them to the statement's memory. */
  Task<QueryResult> collect(Plan plan) {
    List<Field> fields = new ArrayList<>();
    plan.outputs().forEach(column -> fields.add(new Field(column.name(), column.type())));
    List<Batch> batches = new ArrayList<>();
    int[] rows = {0};
    Consumer<Batch> keeper =
        batch -> {
          rows[0] += batch.rowCount();
          Limits.check(rows[0], Limits.RESULT_ROWS, "rows in a result", null);
          memory().reserve(batch.sizeInBytes());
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

  private Plan optimize(Plan plan) {
    Plan optimized = Optimizer.optimize(plan);
    plans.add(optimized);
    return optimized;
  }

  private OperatorFactory factory() {
    return new OperatorFactory(context, fusion.apply(context));
  }
}
