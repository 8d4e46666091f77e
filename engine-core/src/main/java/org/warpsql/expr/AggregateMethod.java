package org.warpsql.expr;

/** What an aggregate says of how it works, so that operators can compute it with primitives. */
public interface AggregateMethod {}
