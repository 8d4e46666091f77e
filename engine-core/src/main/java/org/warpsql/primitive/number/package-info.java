/**
 * The primitives number and find, which turn any key into a dense id. Grouping is then an array,
 * DISTINCT a list of rows, and a join a lookup.
 */
package org.warpsql.primitive.number;
