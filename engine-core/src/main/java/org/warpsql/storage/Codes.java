package org.warpsql.storage;

/** Codes of a domain, as one array of words for each of its planes. */
final class Codes {
  final int[][] planes;
  final Domain domain;

  /** Makes codes that are all NULL. */
  Codes(Domain domain, int rows) {
    this.domain = domain;
    planes = new int[domain.planeCount()][rows];
  }

  Codes(Domain domain, int[][] planes) {
    this.domain = domain;
    this.planes = planes;
  }
}
