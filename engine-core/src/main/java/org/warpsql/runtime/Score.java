package org.warpsql.runtime;

/** The dispatcher's estimate of log(CPU time / GPU time), as six terms. Positive means GPU. */
public record Score(
    double rows, double operator, double gpuClass, double vendor, double residency, double fit) {
  public double total() {
    return rows + operator + gpuClass + vendor + residency + fit;
  }
}
