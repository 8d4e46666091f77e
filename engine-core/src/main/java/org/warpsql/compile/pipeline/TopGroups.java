package org.warpsql.compile.pipeline;

import java.util.List;
import org.warpsql.expr.SortKey;

/**
 * The knowledge that only a grouping's first groups are wanted. The sort and the limit stay in the
 * plan; this only lets a kernel drop groups early.
 *
 * @param outputs for each key of the order, the place of the grouping's output that it is
 */
public record TopGroups(List<SortKey> order, List<Integer> outputs, int count) {}
