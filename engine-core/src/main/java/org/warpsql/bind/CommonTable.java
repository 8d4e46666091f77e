package org.warpsql.bind;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;

/**
 * A common table expression, bound when it is first read. A plain scan is copied to each reader,
 * where filters can reach it. Anything else that has several readers runs once.
 */
final class CommonTable {
  private final Query.CommonTable definition;
  private final Environment environment;
  private boolean started;
  private @Nullable Supplier<Plan> readers;

  CommonTable(Query.CommonTable definition, Environment environment) {
    this.definition = definition;
    this.environment = environment;
  }

  String name() {
    return definition.name().last();
  }

  List<String> columns() {
    return definition.columns();
  }

  @Nullable CommonTable previous() {
    return environment.commonTables();
  }

  /** Returns the rows for one more reader, with columns of its own. */
  Plan read(Binder binder, Position position) {
    if (readers == null) {
      if (started) {
        throw Errors.unsupported("A recursive query (WITH RECURSIVE)", position);
      }
      started = true;
      Plan plan =
          binder.bindQuery(
              definition.query(), definition.recursive() ? environment.with(this) : environment);
      if (mentions() == 1) {
        // The one mention may yet be bound again, as it is for each column of COLUMNS.
        readers = () -> PlanCopier.copy(binder, plan);
        return plan;
      }
      Plan stable =
          definition.materialized()
              ? PlanCopier.materialize(binder, name(), plan)
              : PlanCopier.stabilize(binder, name(), plan);
      readers = () -> PlanCopier.copy(binder, stable);
    }
    return readers.get();
  }

  /** May count too many, where two tables of the statement have one name. */
  private int mentions() {
    int count = 0;
    for (Name table : environment.mentions()) {
      if (Name.same(table.last(), name())) {
        count++;
      }
    }
    return count;
  }
}
