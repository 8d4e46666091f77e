package org.warpsql.snapshot;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.storage.Table;

/** Some consecutive rows of a table, for which each column has one page. */
record RowGroup(int index, int start, int rows) {
  /** Beyond this many groups in a segment, the two smallest neighbours become one. */
  private static final int MAX_PER_SEGMENT = 32;

  int end() {
    return start + rows;
  }

  int segment() {
    return start >>> Table.SEGMENT_BITS;
  }

  /** Returns the place of the first row in its segment. */
  int offset() {
    return start & (Table.SEGMENT_ROWS - 1);
  }

  /**
   * Cuts a table at the end of each segment, and where it was cut when it was last saved. So
   * appended rows get groups of their own, and the pages before them stay as they were.
   */
  static List<RowGroup> plan(int rowCount, int[] earlierEnds) {
    List<RowGroup> groups = new ArrayList<>();
    int next = 0;
    for (int first = 0; first < rowCount; first += Format.GROUP_ROWS) {
      int last = Math.min(rowCount, first + Format.GROUP_ROWS);
      List<Integer> cuts = new ArrayList<>(List.of(first));
      for (; next < earlierEnds.length && earlierEnds[next] < last; next++) {
        if (earlierEnds[next] > cuts.get(cuts.size() - 1)) {
          cuts.add(earlierEnds[next]);
        }
      }
      cuts.add(last);
      while (cuts.size() > MAX_PER_SEGMENT + 1) {
        cuts.remove(leastNeeded(cuts));
      }
      for (int cut = 1; cut < cuts.size(); cut++) {
        groups.add(
            new RowGroup(groups.size(), cuts.get(cut - 1), cuts.get(cut) - cuts.get(cut - 1)));
      }
    }
    return groups;
  }

  static List<RowGroup> read(FieldReader in) {
    List<RowGroup> groups = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      int start = rowCount(groups);
      int rows = in.upTo(Format.GROUP_ROWS - start % Format.GROUP_ROWS);
      Format.check(rows > 0 && rows <= Table.MAX_ROWS - start, "a row group has a wrong size");
      groups.add(new RowGroup(groups.size(), start, rows));
    }
    return groups;
  }

  static int rowCount(List<RowGroup> groups) {
    return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
  }

  private static int leastNeeded(List<Integer> cuts) {
    int best = 1;
    for (int cut = 2; cut + 1 < cuts.size(); cut++) {
      if (cuts.get(cut + 1) - cuts.get(cut - 1) < cuts.get(best + 1) - cuts.get(best - 1)) {
        best = cut;
      }
    }
    return best;
  }
}
