package org.warpsql.storage;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Shared;

/**
 * Snapshots of which each is the one before it with rows appended, so that what is known of one's
 * rows holds for the later ones. It is freed with the last of them.
 */
public final class Lineage extends Shared {
  /** Shared with the lineages that branched off this one. */
  private final Object origin;

  private int longest;

  private Lineage(Object origin, int rowCount) {
    this.origin = origin;
    longest = rowCount;
  }

  /** Returns a reference to the lineage of a new snapshot, which may continue another. */
  static Lineage of(int rowCount, @Nullable Table continued) {
    if (continued == null) {
      return new Lineage(new Object(), rowCount);
    }
    Lineage lineage = continued.lineage();
    // A second append to one snapshot, as after a ROLLBACK, has other rows than the first.
    if (lineage.longest != continued.rowCount() || lineage.isFreed()) {
      return new Lineage(lineage.origin, rowCount);
    }
    lineage.retain();
    lineage.longest = rowCount;
    return lineage;
  }

  /** Returns whether both were made from one snapshot by appending alone. */
  boolean sharesOriginWith(Lineage other) {
    return origin.equals(other.origin);
  }

  @Override
  protected void free() {}
}
