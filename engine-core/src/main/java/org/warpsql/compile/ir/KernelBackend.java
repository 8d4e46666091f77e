package org.warpsql.compile.ir;

import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** Something that compiles and runs kernels. Every backend gives the same result for a job. */
public interface KernelBackend {
  /**
   * Returns a task that has done nothing yet. It may be dropped at any step: closing the context's
   * memory then stops all use of the job's buffers and frees the task's own.
   */
  Task<KernelResult> start(KernelJob job, QueryContext context, OperatorProfile profile);
}
