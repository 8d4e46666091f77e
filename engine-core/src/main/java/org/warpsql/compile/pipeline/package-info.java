/**
 * Runs filters and expressions over relations. An expression that no kernel can compute falls back
 * alone, into a column that kernels then read. {@link org.warpsql.compile.pipeline.Expressions} has
 * the order of preference.
 */
package org.warpsql.compile.pipeline;
