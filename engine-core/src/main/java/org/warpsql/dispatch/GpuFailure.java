package org.warpsql.dispatch;

/** The GPU could not finish a job. It never reaches a caller: the job runs again on the CPU. */
public final class GpuFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a clause such as "the device was lost", which becomes part of the profile's reason. */
  public GpuFailure(String cause) {
    super(cause);
  }
}
