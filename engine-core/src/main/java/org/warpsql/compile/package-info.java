/**
 * The compiler from expressions to work on codes. {@code pipeline} chooses a way for each
 * expression, {@code expr} and {@code lookup} lower it, and {@code ir} is what kernels are made of.
 */
package org.warpsql.compile;
