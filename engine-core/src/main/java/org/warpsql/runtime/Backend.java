package org.warpsql.runtime;

/** Where the caller wants operators to run. */
public enum Backend {
  /** The dispatcher decides for each operator. */
  AUTO,
  /** On the GPU wherever it can give the exact answer. */
  GPU,
  /** Never on the GPU. */
  CPU
}
