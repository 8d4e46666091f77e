/**
 * The physical plan and its operators. The plan is a tree that exists before any row is read, and
 * that EXPLAIN prints. Each operator is a short composition of primitives, and gives its rows as
 * pieces of relations.
 */
package org.warpsql.physical;
