package org.warpsql.fuse;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.exec.Operator;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;

/**
 * A kernel job, and the way from its result to rows.
 *
 * @param output takes null if no segment could match, so that the job was never run
 * @param remark a sentence for the profile on what stayed outside the kernel, or nothing
 */
record Program(KernelJob job, Function<@Nullable KernelResult, Operator> output, String remark) {}
