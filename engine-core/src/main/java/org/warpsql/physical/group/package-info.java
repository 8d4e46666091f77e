/**
 * Grouping, and so DISTINCT. A few groups with sums and extremes are one fused kernel. Anything
 * else is numbered, and each aggregate is then a short composition of primitives over the ids.
 */
package org.warpsql.physical.group;
