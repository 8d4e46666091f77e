/**
 * Typed expressions and aggregate calls, as immutable trees that are equal by structure. Columns
 * are named by id, and every conversion is an explicit cast.
 */
package org.warpsql.expr;
