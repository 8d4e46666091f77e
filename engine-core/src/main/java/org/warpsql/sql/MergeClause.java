package org.warpsql.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/**
 * One WHEN of a MERGE.
 *
 * @param columns those that are written. An INSERT with values and no columns writes all of them.
 * @param values one for each column, or for ERROR, at most a message
 */
public record MergeClause(
    MergeClause.Match match,
    @Nullable Expression condition,
    MergeClause.Action action,
    MergeClause.Filling filling,
    List<Name> columns,
    List<Expression> values,
    Position position) {
  /** Which sides have a row. */
  public enum Match {
    BOTH,
    SOURCE_ONLY,
    TARGET_ONLY
  }

  /** What follows THEN. */
  public enum Action {
    UPDATE,
    INSERT,
    DELETE,
    NOTHING,
    ERROR
  }

  /** Whether the values are written out, or are the source's columns. */
  public enum Filling {
    AS_WRITTEN,
    BY_POSITION,
    BY_NAME
  }

  /** Adds this to the clauses before it, unless one of them leaves it no row. */
  void addTo(List<MergeClause> earlier) {
    for (MergeClause other : earlier) {
      if (other.match == match && other.condition == null) {
        throw new WarpException(
            ErrorCode.SYNTAX, "An earlier WHEN without a condition takes all these rows", position);
      }
    }
    earlier.add(this);
  }
}
