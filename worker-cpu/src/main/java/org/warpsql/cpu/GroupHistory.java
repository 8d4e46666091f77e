package org.warpsql.cpu;

/** How many groups a kernel last found. When a slider moves, that beats any sampled estimate. */
final class GroupHistory {
  private static final double ROOM_TO_SPARE = 1.1;

  private int rows;
  private int groups;

  void note(int scannedRows, int foundGroups) {
    rows = scannedRows;
    groups = foundGroups;
  }

  /** Returns the groups to make room for, or 0 if the last run scanned much more or much less. */
  double expected(int scannedRows) {
    return scannedRows / 2 <= rows && rows / 2 <= scannedRows ? ROOM_TO_SPARE * groups : 0;
  }
}
