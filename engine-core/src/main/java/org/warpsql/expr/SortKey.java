package org.warpsql.expr;

/** One key of an ORDER BY. */
public record SortKey(Expr expr, boolean descending, boolean nullsFirst) {}
