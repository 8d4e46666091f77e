package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.bucket.BucketIndex;
import org.warpsql.primitive.bucket.Buckets;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * A brushed value of a table, cut into buckets, which every view that it bounds shares. It changes
 * only while no call is open.
 */
final class Axis extends Shared {
  private static final int BYTES_PER_BUCKET = 64;
  private static final double MAX_SHARE_OF_ROWS = 0.08;

  private final Expr value;
  private final Cuts cuts;
  private final MemoryScope memory;
  private final int[] rowsOfBucket;

  /** For each bucket, the rows whose value is not its cut. */
  private final int[] rowsPastCut;

  private final List<Resolution> resolutions = new ArrayList<>();
  private final Map<Expr, Vector> castCuts = new HashMap<>();
  private int rowCount;
  private boolean hasOnlyCuts = true;
  private boolean isCrowded;
  private @Nullable BucketIndex index;

  Axis(Allocator allocator, Expr value, Cuts cuts) {
    this.value = value;
    this.cuts = cuts;
    rowsOfBucket = new int[Buckets.FIRST_CUT + cuts.count()];
    rowsPastCut = new int[rowsOfBucket.length];
    memory = new MemoryScope(allocator);
    memory.reserve(ownBytes());
  }

  Expr value() {
    return value;
  }

  Cuts cuts() {
    return cuts;
  }

  int bucketCount() {
    return rowsOfBucket.length;
  }

  /** Returns how many of the table's rows have been counted. */
  int rowCount() {
    return rowCount;
  }

  /** Returns whether appends have crowded a bucket, as new dates do the last, and it needs cuts. */
  boolean isCrowded() {
    return isCrowded;
  }

  /** Counts the table's next rows, given how many of them each slot has. */
  void count(int[] rowsOfSlot) {
    for (int slot = 0; slot < rowsOfSlot.length; slot++) {
      rowsOfBucket[slot / 2] += rowsOfSlot[slot];
      rowCount += rowsOfSlot[slot];
      rowsPastCut[slot / 2] += slot % 2 * rowsOfSlot[slot];
    }
    for (int rows : rowsPastCut) {
      hasOnlyCuts &= rows == 0;
      isCrowded |= !resolutions.isEmpty() && rows > MAX_SHARE_OF_ROWS * rowCount;
    }
    // The parts stay as the first rows made them, since cubes depend on them.
    while (resolutions.size() <= Resolution.COARSEST) {
      resolutions.add(new Resolution(rowsOfBucket, resolutions.size()));
    }
  }

  boolean hasOnlyItsCut(int bucket) {
    return rowsPastCut[bucket] == 0;
  }

  /** Returns whether no bound can fall within one of the parts at a level. */
  boolean isExactAt(int level) {
    // The bucket below the first cut is then empty, so it may share a part.
    return hasOnlyCuts && resolution(level).partCount() >= bucketCount() - 1;
  }

  Resolution resolution(int level) {
    return resolutions.get(level);
  }

  /** Counts the rows in some ranges of buckets. */
  int rowsIn(Ranges buckets) {
    int rows = 0;
    for (int range = 0; range < buckets.count(); range++) {
      for (int bucket = buckets.first(range); bucket < buckets.end(range); bucket++) {
        rows += rowsOfBucket[bucket];
      }
    }
    return rows;
  }

  /** Returns the cuts as one side of a comparison sees them: the value, perhaps cast. */
  Vector cutsAs(Expr side) {
    if (side.equals(value)) {
      return cuts.values();
    }
    Vector known = castCuts.get(side);
    if (known == null) {
      Expr.Cast cast = (Expr.Cast) side;
      Expr.Column cut = new Expr.Column(0, "cut", cast.input().type());
      known =
          Evaluator.of(new Expr.Cast(cut, cast.type(), cast.orNull()), List.of(cut))
              .evaluate(new Batch(cuts.count(), cutsAs(cast.input())));
      castCuts.put(side, known);
    }
    return known;
  }

  @Nullable BucketIndex index() {
    return index;
  }

  int indexedRows() {
    return index == null ? 0 : index.rowCount();
  }

  void setIndex(BucketIndex longer) {
    longer.retain();
    if (index != null) {
      index.release();
    }
    index = longer;
  }

  double sizeInBytes() {
    return ownBytes() + (index == null ? 0 : index.sizeInBytes());
  }

  @Override
  protected void free() {
    memory.close();
    if (index != null) {
      index.release();
    }
  }

  private double ownBytes() {
    return cuts.values().sizeInBytes() + (double) BYTES_PER_BUCKET * bucketCount();
  }
}
