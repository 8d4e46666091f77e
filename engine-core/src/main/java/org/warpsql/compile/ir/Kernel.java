package org.warpsql.compile.ir;

import java.util.List;

/**
 * One fused pass over a table: load, filter, look up, compute, sink. It holds structure only, with
 * no literal and no name, and is equal to another by structure, so it is the key of code caches.
 *
 * @param inputWidths the bytes in an element of each input plane: 1, 2 or 4
 * @param tableWidths the bytes in an element of each lookup table: 1, 2 or 4
 */
public record Kernel(
    List<Integer> inputWidths,
    List<Integer> tableWidths,
    int parameterCount,
    Condition filter,
    Sink sink) {}
