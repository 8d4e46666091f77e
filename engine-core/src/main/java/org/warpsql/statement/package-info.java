/**
 * Runs each kind of statement: queries, changes to rows, definitions, transactions and EXPLAIN. It
 * joins the binder, the optimizer and the operators.
 */
package org.warpsql.statement;
