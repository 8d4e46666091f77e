package org.warpsql.compile.ir;

import java.util.List;

/**
 * A test of a row, true or false. SQL's third truth value is resolved before a kernel is built.
 *
 * <p>A parameter that is compared with an {@link Word.Input} fits that input's width, so the test
 * can run in narrow SIMD lanes.
 */
public sealed interface Condition {
  /** True for every row. */
  Condition ALWAYS = new And(List.of());

  /** True for no row. */
  Condition NEVER = new Or(List.of());

  /** {@code left == right}. */
  record Equal(Word left, Word right) implements Condition {}

  /** {@code left < right}, unsigned. */
  record Less(Word left, Word right) implements Condition {}

  /** {@code value - low <= span}, unsigned, where {@code low + span} fits the value's width. */
  record Within(Word value, Word.Parameter low, Word.Parameter span) implements Condition {}

  /** The value equals one of a few parameters. */
  record OneOf(Word value, List<Word.Parameter> candidates) implements Condition {}

  /** Bit {@code value % 32} of element {@code value / 32} of a 4-byte table is set. */
  record InBitset(int table, Word value) implements Condition {}

  /** The opposite of a condition. */
  record Not(Condition input) implements Condition {}

  /** Every term holds. */
  record And(List<Condition> terms) implements Condition {}

  /** Some term holds. */
  record Or(List<Condition> terms) implements Condition {}
}
