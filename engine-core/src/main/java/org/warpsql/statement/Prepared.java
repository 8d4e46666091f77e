package org.warpsql.statement;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;

/**
 * A bound command that has changed nothing yet.
 *
 * @param plan the rows that it reads, if any, for EXPLAIN
 * @param start carries it out. The catalog changes in the task's last step, or not at all.
 */
record Prepared(@Nullable Plan plan, Supplier<Task<QueryResult>> start) {}
