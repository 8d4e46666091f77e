/**
 * Rewrites a logical plan into a faster one with the same rows: simplifies expressions, pushes
 * filters down, orders joins and prunes columns. {@link org.warpsql.optimize.Optimizer} lists the
 * rules in their order.
 */
package org.warpsql.optimize;
