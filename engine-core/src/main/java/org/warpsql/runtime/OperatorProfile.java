package org.warpsql.runtime;

import org.jspecify.annotations.Nullable;

/** What one operator did, and where. Counts are doubles because they can pass 2^31. */
public final class OperatorProfile {
  private final String name;
  private boolean onGpu;
  private String reason;
  private @Nullable Score score;
  private @Nullable String wgsl;
  private @Nullable String sql;
  private double bytesFetched;
  private double rowsIn;
  private double rowsOut;
  private double milliseconds;
  private int planLine = -1;
  private int segmentsScanned = -1;
  private int segmentsSkipped = -1;

  OperatorProfile(String name, String reason) {
    this.name = name;
    this.reason = reason;
  }

  /** Records where the operator runs and why, in a sentence. */
  public void place(boolean gpu, String why) {
    onGpu = gpu;
    reason = why;
  }

  /** Records the line of the plan, counted from 0, whose operator does this work. */
  public OperatorProfile atPlanLine(int line) {
    planLine = line;
    return this;
  }

  public void setScore(@Nullable Score score) {
    this.score = score;
  }

  public void setWgsl(String wgsl) {
    this.wgsl = wgsl;
  }

  /** Records what was sent to a server, and the size of its answer. */
  public void setRequest(String sent, double bytes) {
    sql = sent;
    bytesFetched = bytes;
  }

  /** Returns null for an operator that asks no server. */
  public @Nullable String sql() {
    return sql;
  }

  public double bytesFetched() {
    return bytesFetched;
  }

  public void addSegments(int scanned, int skipped) {
    segmentsScanned = Math.max(0, segmentsScanned) + scanned;
    segmentsSkipped = Math.max(0, segmentsSkipped) + skipped;
  }

  public void addRows(double in, double out) {
    rowsIn += in;
    rowsOut += out;
  }

  public void addMilliseconds(double elapsed) {
    milliseconds += elapsed;
  }

  public String name() {
    return name;
  }

  public boolean onGpu() {
    return onGpu;
  }

  public String reason() {
    return reason;
  }

  public @Nullable Score score() {
    return score;
  }

  public @Nullable String wgsl() {
    return wgsl;
  }

  public double rowsIn() {
    return rowsIn;
  }

  public double rowsOut() {
    return rowsOut;
  }

  public double milliseconds() {
    return milliseconds;
  }

  /** Returns -1 for work that belongs to no line. */
  public int planLine() {
    return planLine;
  }

  /** Returns -1 for an operator that reads no table. */
  public int segmentsScanned() {
    return segmentsScanned;
  }

  /** Returns -1 for an operator that reads no table. */
  public int segmentsSkipped() {
    return segmentsSkipped;
  }
}
