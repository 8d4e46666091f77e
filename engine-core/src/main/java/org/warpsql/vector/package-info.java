/**
 * Decoded values in typed arrays, a batch at a time. Expressions are evaluated on them, and results
 * are read from them.
 */
package org.warpsql.vector;
