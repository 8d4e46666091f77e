/**
 * Joins, and so subqueries and set operations. The right side's keys are numbered and the left
 * side's are found among them. With unique keys that is a lookup inside the left side's scan, and
 * otherwise a partition and pairs.
 */
package org.warpsql.physical.join;
