package org.warpsql.lower;

import org.warpsql.kernel.KernelResult;
import org.warpsql.vector.Vector;

/** Makes one output column of an aggregation from what the kernel accumulated. */
public interface GroupColumn {
  Vector read(KernelResult.Groups groups, int firstGroup, int count);
}
