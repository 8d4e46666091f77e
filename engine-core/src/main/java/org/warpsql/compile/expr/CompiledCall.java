package org.warpsql.compile.expr;

import java.util.List;
import java.util.function.Supplier;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;

/**
 * An aggregate call in a kernel.
 *
 * @param rank gives derived words that order groups by the result, or declines
 */
public record CompiledCall(GroupColumn column, Supplier<Rank> rank) {
  /**
   * Words of a finished group that sort as its result does, or the other way if {@code reversed}.
   * They are all zero where the result is NULL.
   */
  public record Rank(List<Word> words, boolean reversed, Condition isNull) {}
}
