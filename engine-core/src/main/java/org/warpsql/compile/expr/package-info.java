/**
 * Lowers predicates, keys, arithmetic and aggregates to the kernel IR, once the encodings of their
 * columns are known. A compiler that finds no kernel form declines: it records the reason and
 * returns a placeholder, and {@link org.warpsql.compile.expr.KernelBuilder#attempt} undoes its
 * work.
 */
package org.warpsql.compile.expr;
