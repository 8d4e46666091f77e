package org.warpsql.catalog;

import java.util.List;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;

/**
 * The databases whose rows are on servers. Their tables here are {@linkplain Table#isOutline
 * outlines}, so a plan must pass through {@link #fetch} before it runs.
 */
public interface Attachments {
  /** What the statement that is running lends to a fetch. */
  interface Caller {
    QueryContext context();

    /** Runs a plan that reads no attached table. */
    Task<QueryResult> collect(Plan plan);
  }

  /** Returns one read-only schema for each database. */
  List<Schema> schemas();

  /**
   * Has the servers compute what they can of an optimized plan, and gives the optimized plan of the
   * rest, which reads their answers as tables.
   *
   * @param explaining whether to send nothing, and leave those tables empty
   */
  Task<Plan> fetch(Plan plan, Caller caller, boolean explaining);
}
