/**
 * Evaluates any expression on batches of decoded values. It folds constants, fills lookup tables,
 * and computes the expressions that have no faster form.
 */
package org.warpsql.eval;
