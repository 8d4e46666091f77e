package org.warpsql.primitive.order;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * The select primitive: narrows rows to those that may hold some ranks of their groups, without a
 * sort. A round counts each group's keys into buckets, and keeps the buckets that the ranks fall
 * in. Equal keys are kept or dropped together, so sorting what is left is as stable as sorting all.
 */
public final class RadixSelect {
  private static final int MAX_ROUNDS = 4;
  private static final int MIN_BUCKET_BITS = 3;
  private static final int MAX_BUCKET_BITS = 13;
  private static final int ROWS_PER_BUCKET = 8;
  private static final int FEW_ROWS = 2048;

  /** The longs of a group's state: the range of its keys, and the bits that its buckets drop. */
  private static final int FIELDS = 3;

  private static final int LOW = 0;
  private static final int SPAN = 1;
  private static final int SHIFT = 2;

  private RadixSelect() {}

  /** What is left after a round. A null list of ids puts all rows in one group. */
  private record Candidates(Subset rows, KeyReader key, @Nullable RowList ids, int round) {}

  /**
   * Returns the candidates, in the order of their rows.
   *
   * @param ranks for each group, the first and the last rank wanted, from 0. They are changed to be
   *     ranks among the group's candidates.
   */
  public static Task<Subset> narrow(
      Workspace work,
      KeyReader key,
      int rowCount,
      @Nullable RowList ids,
      int groups,
      Buffer ranks) {
    Buffer states = work.zeroedWords(2.0 * FIELDS * (pays(rowCount, groups) ? groups : 0));
    int spanLow = (int) key.greatest();
    int spanHigh = (int) (key.greatest() >>> 32);
    for (int at = 2 * SPAN; at < states.length(); at += 2 * FIELDS) {
      states.ints()[at] = spanLow;
      states.ints()[at + 1] = spanHigh;
    }
    return Tasks.repeat(
            new Candidates(Subset.all(rowCount), key, ids, 0),
            left -> left.round() < MAX_ROUNDS && pays(left.rows().count(), groups),
            left -> round(work, left, groups, ranks, states))
        .map(Candidates::rows);
  }

  private static boolean pays(int rowCount, int groups) {
    return rowCount > FEW_ROWS && bucketBits(rowCount, groups) >= MIN_BUCKET_BITS;
  }

  private static int bucketBits(int rowCount, int groups) {
    return Math.min(
        MAX_BUCKET_BITS,
        31 - Integer.numberOfLeadingZeros(rowCount / ROWS_PER_BUCKET / Math.max(1, groups)));
  }

  private static Task<Candidates> round(
      Workspace work, Candidates left, int groups, Buffer ranks, Buffer states) {
    int rowCount = left.rows().count();
    int bits = bucketBits(rowCount, groups);
    int copies = work.copiesFor(groups << bits, rowCount);
    RowList ids = left.ids();
    Round round =
        new Round(
            left.key(),
            rowCount,
            ids == null ? null : ids.buffer(),
            groups,
            bits,
            states,
            work.zeroedWords((double) copies * (groups << bits)));
    Buffer inexact = work.zeroedWords(1);
    Bitmap kept = Bitmap.empty(work, rowCount);
    return work.overRows(new Divide(round, inexact), groups)
        .then(done -> work.run(new Count(round), Tiles.tasks(rowCount), copies > 1))
        .then(
            done ->
                work.run(
                    new Choose(round, copies, ranks),
                    Tiles.count(groups, round.groupsPerTask()),
                    true))
        .then(done -> work.overRows(new Keep(round, kept.words()), rowCount))
        .then(done -> kept.rowsUnlessAll(work, true))
        .then(
            places -> {
              // Another round is of no use once a bucket is one key, or most of the rows are
              // wanted.
              boolean last =
                  inexact.ints()[0] == 0 || (left.round() > 0 && places.count() > 0.75 * rowCount);
              return left.rows()
                  .narrow(work, places)
                  .then(
                      rows ->
                          last || !pays(rows.count(), groups)
                              ? Tasks.done(new Candidates(rows, left.key(), ids, MAX_ROUNDS))
                              : nextRound(work, left, places, rows));
            });
  }

  private static Task<Candidates> nextRound(
      Workspace work, Candidates left, Subset places, Subset rows) {
    RowList ids = left.ids();
    return left.key()
        .narrow(work, places)
        .then(
            key ->
                ids == null
                    ? Tasks.done(new Candidates(rows, key, null, left.round() + 1))
                    : places
                        .pick(work, ids)
                        .map(picked -> new Candidates(rows, key, picked, left.round() + 1)));
  }

  private record Round(
      KeyReader key,
      int rowCount,
      @Nullable Buffer ids,
      int groups,
      int bits,
      Buffer states,
      Buffer counts)
      implements Struct {
    int groupsPerTask() {
      return Tiles.TASK_ROWS >>> bits;
    }

    int groupOf(int row) {
      Buffer list = ids;
      return list == null ? 0 : list.ints()[row];
    }
  }

  /** Sets the width of each group's buckets, and notes whether any holds several keys. */
  private record Divide(Round round, Buffer inexact) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] states = round.states().ints();
      int end = Tiles.end(task, round.groups());
      for (int group = Tiles.start(task); group < end; group++) {
        long span = Machine.getLong(states, FIELDS * group + SPAN);
        int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(span) - round.bits());
        Machine.setLong(states, FIELDS * group + SHIFT, shift);
        if (shift > 0) {
          inexact.ints()[0] = 1;
        }
      }
    }
  }

  private record Count(Round round) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] states = round.states().ints();
      int[] counts = round.counts().ints();
      int bits = round.bits();
      int copy = thread * round.groups();
      int end = Tiles.end(task, round.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        round.key().read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int group = round.groupOf(first + index);
          long distance =
              Machine.getLong(tiles, index) - Machine.getLong(states, FIELDS * group + LOW);
          counts[
              ((copy + group) << bits)
                  + (int) (distance >>> states[2 * (FIELDS * group + SHIFT)])]++;
        }
      }
    }
  }

  /** Shrinks each group's range to the buckets that hold its ranks. */
  private record Choose(Round round, int copies, Buffer ranks) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Math.min(round.groups(), (task + 1) * round.groupsPerTask());
      for (int group = task * round.groupsPerTask(); group < end; group++) {
        choose(group, ranks.ints(), round.states().ints());
      }
    }

    private void choose(int group, int[] wanted, int[] states) {
      int shift = states[2 * (FIELDS * group + SHIFT)];
      long span = Machine.getLong(states, FIELDS * group + SPAN);
      int lastBucket = (int) (span >>> shift);
      int first = 0;
      int skipped = 0;
      while (first < lastBucket && skipped + countOf(group, first) <= wanted[2 * group]) {
        skipped += countOf(group, first++);
      }
      int last = first;
      int reached = skipped + countOf(group, last);
      while (last < lastBucket && reached <= wanted[2 * group + 1]) {
        reached += countOf(group, ++last);
      }
      wanted[2 * group] -= skipped;
      wanted[2 * group + 1] -= skipped;
      long from = (long) first << shift;
      long to = last == lastBucket ? span : ((long) (last + 1) << shift) - 1;
      Machine.setLong(
          states, FIELDS * group + LOW, Machine.getLong(states, FIELDS * group + LOW) + from);
      Machine.setLong(states, FIELDS * group + SPAN, to - from);
    }

    private int countOf(int group, int bucket) {
      int count = 0;
      for (int copy = 0; copy < copies; copy++) {
        count += round.counts().ints()[((copy * round.groups() + group) << round.bits()) + bucket];
      }
      return count;
    }
  }

  private record Keep(Round round, Buffer kept) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] states = round.states().ints();
      int end = Tiles.end(task, round.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        round.key().read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int at = FIELDS * round.groupOf(first + index);
          long distance = Machine.getLong(tiles, index) - Machine.getLong(states, at + LOW);
          Machine.setLong(
              tiles, index, 1 - Machine.below(Machine.getLong(states, at + SPAN), distance));
        }
        Bitmap.markTile(tiles, 0, size, kept.ints(), first);
      }
    }
  }
}
