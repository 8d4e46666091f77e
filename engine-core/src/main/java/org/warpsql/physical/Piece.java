package org.warpsql.physical;

import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.relation.Relation;

/**
 * Some of an operator's rows, which may be none. Most operators give all of theirs in one piece.
 */
public record Piece(Pipeline rows, boolean last) {
  public static Piece of(Relation rows, boolean last) {
    return new Piece(Pipeline.of(rows), last);
  }
}
