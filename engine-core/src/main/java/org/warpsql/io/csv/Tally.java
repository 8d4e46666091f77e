package org.warpsql.io.csv;

import org.warpsql.io.Destination;

/** Counts the rows that one warning is about. */
final class Tally {
  private final String subject;
  private final String advice;
  private int count;
  private int firstLine;

  Tally(String subject, String advice) {
    this.subject = subject;
    this.advice = advice;
  }

  void add(Row row) {
    firstLine = count++ == 0 ? row.line : firstLine;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void report(Destination destination) {
    if (count > 0) {
      String others = count > 1 ? " and " + (count - 1) + " more" : "";
      destination.warn(subject + ": line " + firstLine + others + advice);
    }
  }
}
