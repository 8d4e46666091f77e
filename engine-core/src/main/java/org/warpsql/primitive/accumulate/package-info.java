/**
 * The accumulate primitive: totals, extremes and moments for each id, and the peers, frames, ranks
 * and running aggregates of rows that are in order.
 */
package org.warpsql.primitive.accumulate;
