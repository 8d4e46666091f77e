package org.warpsql.bind;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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

  /** Present while the table's own recursive step is being bound. */
  private @Nullable RecursionBinder recursion;

  /** The mentions that are in its own definition. */
  private int ownMentions;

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
  Plan read(Binder binder, Name name) {
    if (recursion != null) {
      ownMentions++;
      return recursion.read(RecursionBinder.isRecurring(name));
    }
    if (RecursionBinder.isRecurring(name)) {
      throw Errors.binding(
          name + " can only be read in the recursive part of its table", name.position());
    }
    if (readers == null) {
      Plan plan =
          definition.recursive()
              ? bindRecursive(binder)
              : binder.bindQuery(definition.query(), environment);
      if (mentions() - ownMentions == 1) {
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

  private Plan bindRecursive(Binder binder) {
    recursion = new RecursionBinder(binder, definition);
    try {
      return recursion.bind(definition.query(), environment, environment.with(this));
    } finally {
      recursion = null;
    }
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
