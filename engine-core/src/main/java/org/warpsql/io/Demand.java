package org.warpsql.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;
import org.warpsql.storage.Table;

/** The columns and row groups of a file that an optimized plan can tell from nothing. */
public final class Demand {
  private final Table table;
  private final List<Use> uses = new ArrayList<>();
  private final Set<Subplan> visited = new HashSet<>();

  /** A scan, the filter on it, and the number of its first rows that matter if it has no filter. */
  private record Use(Plan.Scan scan, Expr filter, double rowLimit) {}

  /** Finds the plan's scans of a table. */
  public Demand(Plan plan, Table table) {
    this.table = table;
    visit(plan, Double.POSITIVE_INFINITY);
  }

  @SuppressWarnings("ReferenceEquality") // Another file may have the same columns.
  private void visit(Plan plan, double rowLimit) {
    Plan input = plan instanceof Plan.Filter filter ? filter.input() : plan;
    if (input instanceof Plan.Scan scan) {
      if (scan.table() == table) {
        uses.add(
            plan instanceof Plan.Filter filter
                ? new Use(scan, filter.predicate(), Double.POSITIVE_INFINITY)
                : new Use(scan, Expr.Constant.TRUE, rowLimit));
      }
    } else if (plan instanceof Plan.Limit limit) {
      visit(limit.input(), limit.offset() + limit.count());
    } else if (plan instanceof Plan.Project project) {
      visit(project.input(), rowLimit);
    } else if (plan instanceof Plan.UnionAll) {
      Plans.inputs(plan).forEach(branch -> visit(branch, rowLimit));
    } else if (plan instanceof Plan.SubplanScan scan && visited.add(scan.subplan())) {
      visit(scan.subplan().plan(), Double.POSITIVE_INFINITY);
    } else {
      Plans.inputs(plan).forEach(each -> visit(each, Double.POSITIVE_INFINITY));
    }
  }

  public boolean needsColumn(int column) {
    for (Use use : uses) {
      if (use.scan().columns().contains(column)) {
        return true;
      }
    }
    return false;
  }

  /** Returns a flag for each group that may have a row that matters. */
  public boolean[] neededGroups(RowGroups groups) {
    boolean[] needed = new boolean[groups.count()];
    for (Use use : uses) {
      GroupFilter filter = new GroupFilter(use.scan(), groups);
      double rowsBefore = 0;
      for (int group = 0; group < needed.length; group++) {
        needed[group] |= rowsBefore < use.rowLimit() && filter.mayPass(use.filter(), group);
        rowsBefore += groups.rowCount(group);
      }
    }
    return needed;
  }
}
