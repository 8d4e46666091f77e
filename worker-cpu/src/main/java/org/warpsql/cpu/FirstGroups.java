package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.kernel.Sink;

/**
 * Keeps the groups that come first in a sink's order. Most groups lose on the first field alone, to
 * the last group kept so far, and nothing more of them is read.
 */
final class FirstGroups {
  static final int MAX_LIMIT = 4096;

  private static final int CANDIDATES_PER_TRIM = 256;

  private final GroupRecords records;
  private final Sink.Aggregate sink;
  private final int limit;

  /** Each is a group's fields, made to order as signed ints, and then its record's number. */
  private final List<int[]> kept = new ArrayList<>();

  private int[] last = new int[0];
  private int[] ranks = new int[0];

  FirstGroups(GroupRecords records, Sink.Aggregate sink, int limit) {
    this.records = records;
    this.sink = sink;
    this.limit = limit;
  }

  void offer(int[] groups, int count) {
    if (ranks.length < count) {
      ranks = new int[count];
    }
    int[] firstRanks = ranks;
    readRanks(sink.order().get(0), groups, 0, count, firstRanks);
    int threshold = last.length == 0 ? Integer.MAX_VALUE : last[0];
    for (int index = 0; index < count; index++) {
      if (firstRanks[index] <= threshold) {
        consider(groups, index);
        threshold = last.length == 0 ? threshold : last[0];
      }
    }
  }

  /** Returns the numbers of the records kept. */
  int[] records() {
    trim();
    int[] numbers = new int[kept.size()];
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = kept.get(index)[sink.order().size()];
    }
    return numbers;
  }

  private void consider(int[] groups, int index) {
    int fields = sink.order().size();
    int[] candidate = new int[fields + 1];
    int[] rank = new int[1];
    boolean tiedWithLast = last.length > 0;
    for (int field = 0; field < fields; field++) {
      readRanks(sink.order().get(field), groups, index, 1, rank);
      if (tiedWithLast && rank[0] > last[field]) {
        return;
      }
      tiedWithLast = tiedWithLast && rank[0] == last[field];
      candidate[field] = rank[0];
    }
    candidate[fields] = groups[index];
    kept.add(candidate);
    if (kept.size() >= limit + Math.max(limit, CANDIDATES_PER_TRIM)) {
      trim();
    }
  }

  private void trim() {
    kept.sort(FirstGroups::compare);
    while (kept.size() > limit) {
      kept.remove(kept.size() - 1);
    }
    if (kept.size() == limit) {
      last = kept.get(limit - 1);
    }
  }

  private static int compare(int[] left, int[] right) {
    int field = 0;
    while (field < left.length - 1 && left[field] == right[field]) {
      field++;
    }
    return Integer.compare(left[field], right[field]);
  }

  private void readRanks(Sink.GroupOrder order, int[] groups, int first, int count, int[] target) {
    int measure = order.field() - sink.keys().size();
    if (measure < 0) {
      records.readKey(order.field(), groups, first, count, target, 0);
    } else {
      RecordLayout.Field field = records.layout().fields().get(measure);
      int[] words = records.words();
      int stride = records.layout().words();
      int word = field.word();
      int mask = FieldReader.countMask(field);
      for (int index = 0; index < count; index++) {
        target[index] = words[groups[first + index] * stride + word] & mask;
      }
    }
    // Subtracting one wraps zero round to the far end, and inverting reverses the order.
    int wrap = order.zeroLast() == order.descending() ? 0 : 1;
    int flip = order.descending() ? Integer.MAX_VALUE : Integer.MIN_VALUE;
    for (int index = 0; index < count; index++) {
      target[index] = (target[index] - wrap) ^ flip;
    }
  }
}
