package org.warpsql.bind;

import org.warpsql.plan.Plan;

/** Rows, with the names that a clause reads them by. */
record Relation(Plan plan, Scope scope) {}
