/**
 * Window functions: partition, sort, accumulate. The common ones are primitives. The rest are
 * {@link org.warpsql.physical.window.WindowEvaluator}s, which work on the decoded values of their
 * operands.
 */
package org.warpsql.physical.window;
