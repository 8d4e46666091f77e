/**
 * The logical plan: immutable relational operations whose columns are named by id, so that a node
 * can move without renumbering.
 */
package org.warpsql.plan;
