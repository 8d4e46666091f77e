/** Conversions between types, and the parsers of numbers, times and intervals that they use. */
package org.warpsql.function.cast;
