package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the groups that come first in a sink's order. Candidates are weeded out a field at a time
 * against the last group kept so far, and most lose on the first field alone.
 */
final class FirstGroups {

  /** Groups are offered in runs that double from this, so that the bar rises early. */
  private static final int FIRST_RUN = 64;

  private static final int LONGEST_RUN = 4096;

  private final GroupRanks ranks;
  private final int limit;
  private final int[] fieldRanks = new int[LONGEST_RUN];
  private final int[] tied = new int[LONGEST_RUN];
  private final int[] better = new int[LONGEST_RUN];

  /** Each is a group's ranks and then its record's number. In order, after each run. */
  private final List<int[]> kept = new ArrayList<>();

  private int runLength = FIRST_RUN;

  FirstGroups(GroupRanks ranks, int limit) {
    this.ranks = ranks;
    this.limit = limit;
  }

  /** Offers the groups among the records from {@code firstRecord} up to {@code endRecord}. */
  void offer(int firstRecord, int endRecord, int[] groups, int count) {
    ranks.moveTo(firstRecord, endRecord);
    int first = 0;
    while (first < count) {
      int length = Math.min(runLength, count - first);
      System.arraycopy(groups, first, kept.size() < limit ? better : tied, 0, length);
      keep(kept.size() < limit ? length : findBetter(length, kept.get(limit - 1)));
      first += length;
      runLength = Math.min(LONGEST_RUN, 2 * runLength);
    }
  }

  /** Returns the numbers of the records kept. */
  int[] records() {
    int[] numbers = new int[kept.size()];
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = kept.get(index)[ranks.fieldCount()];
    }
    return numbers;
  }

  /** Moves those of the first groups in {@link #tied} that beat the bar to {@link #better}. */
  private int findBetter(int count, int[] bar) {
    int[] values = fieldRanks;
    int betterCount = 0;
    int tiedCount = count;
    for (int field = 0; field < ranks.fieldCount() && tiedCount > 0; field++) {
      ranks.read(field, tied, 0, tiedCount, values);
      int barValue = bar[field];
      int stillTied = 0;
      for (int index = 0; index < tiedCount; index++) {
        if (values[index] < barValue) {
          better[betterCount++] = tied[index];
        } else if (values[index] == barValue) {
          tied[stillTied++] = tied[index];
        }
      }
      tiedCount = stillTied;
    }
    return betterCount;
  }

  private void keep(int count) {
    if (count == 0) {
      return;
    }
    int fields = ranks.fieldCount();
    int firstNew = kept.size();
    for (int index = 0; index < count; index++) {
      kept.add(new int[fields + 1]);
      kept.get(firstNew + index)[fields] = better[index];
    }
    for (int field = 0; field < fields; field++) {
      ranks.read(field, better, 0, count, fieldRanks);
      for (int index = 0; index < count; index++) {
        kept.get(firstNew + index)[field] = fieldRanks[index];
      }
    }
    kept.sort(FirstGroups::compare);
    while (kept.size() > limit) {
      kept.remove(kept.size() - 1);
    }
  }

  private static int compare(int[] left, int[] right) {
    int field = 0;
    while (field < left.length - 1 && left[field] == right[field]) {
      field++;
    }
    return Integer.compare(left[field], right[field]);
  }
}
