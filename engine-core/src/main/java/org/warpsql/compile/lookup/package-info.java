/**
 * Evaluates an expression over one column once for each distinct value, or range of values, into a
 * table that a kernel reads. Tables are built in bounded steps and cached between queries.
 */
package org.warpsql.compile.lookup;
