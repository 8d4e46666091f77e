package org.warpsql.compile.expr;

import org.warpsql.compile.ir.KernelResult;
import org.warpsql.vector.Vector;

/** Makes one output column of an aggregation from what the kernel accumulated. */
public interface GroupColumn {
  Vector read(KernelResult.Groups groups, int firstGroup, int count);
}
