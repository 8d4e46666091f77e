package org.warpsql.expr;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * One overload of an aggregate, bound to its argument types. Two are equal if they compute alike.
 */
public interface AggregateFunction {
  /** Returns the canonical name. {@code count(*)} is "count" with no arguments. */
  String name();

  SqlType resultType();

  /**
   * Returns what may be an {@link OrderStatistic}, a {@link RowChoice} or a {@link
   * MomentStatistic}.
   */
  AggregateMethod method();

  /** Returns how an attached server computes it, or null if none does. */
  default @Nullable RemoteForm remoteForm() {
    return null;
  }

  Accumulator newAccumulator(MemoryScope memory);

  /** The running states of many groups, numbered from 0. */
  interface Accumulator {
    /** Makes room for this many groups. New ones have seen no rows. */
    void ensureGroups(int groupCount);

    /** Adds each row to the group that {@code groups} gives for it. */
    void add(int[] groups, Vector[] arguments, int rowCount);

    /** Does a bounded step of the work of {@link #results}, and returns whether none is left. */
    default boolean finishStep() {
      return true;
    }

    /** Returns the results of consecutive groups. Rows may still be added afterwards. */
    Vector results(int firstGroup, int count);

    /** Returns whether {@link #merge} works, as it does where a state has a fixed size. */
    default boolean canMerge() {
      return false;
    }

    /**
     * Adds the state {@code sourceGroups[i]} to {@code groups[i]}, for each i in turn. The source
     * is of the same function, may be this one, and holds rows that come after the target's.
     */
    default void merge(int[] groups, Accumulator source, int[] sourceGroups, int count) {
      throw WarpException.internal("This aggregate cannot merge its states");
    }
  }
}
