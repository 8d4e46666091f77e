package org.warpsql.compile.expr;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of lowering: a value, or none and why.
 *
 * @param reason completes "No kernel runs it, because"
 */
public record Lowered<T>(@Nullable T value, String reason) {}
