package org.warpsql.gpu.program;

/** The working buffers of a job, in the order of their bindings in bindings.wgsl. */
public enum Scratch {
  GROUPS,
  RECORDS,
  MARKS,
  LISTS,
  CONTROL,
  ANSWER
}
