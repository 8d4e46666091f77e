package org.warpsql.compile.expr;

import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Real;
import org.warpsql.compile.ir.Word;
import org.warpsql.storage.Encoding;

/**
 * A double with what is proved about it. Wherever it is defined and not zero, it is a multiple of
 * 2^{@code unit}, and its magnitude is at least 2^{@code least} and below 2^{@code bound}.
 */
record BoundedReal(
    Real value, Condition defined, int unit, int least, int bound, boolean neverZero) {
  static final BoundedReal NULL =
      new BoundedReal(new Real.FromWord(KernelBuilder.ZERO), Condition.NEVER, 0, 0, 0, false);

  private static final int MAX_EXPONENT = 1000;
  private static final int PRECISION = 53;

  BoundedReal {
    unit = Math.max(unit, least - PRECISION);
    least = Math.max(least, unit);
  }

  /** Takes a double's two code words, and the range of the values that they can have. */
  static BoundedReal ofCode(
      List<Word> code, Condition defined, Encoding.DoubleBits range, KernelBuilder builder) {
    if (!range.allFinite()) {
      return builder.decline("a DOUBLE in a sum or in arithmetic may be infinite or NaN", NULL);
    }
    Real value = new Real.FromCode(code.get(0), code.get(1));
    int unit = range.minExponent();
    return new BoundedReal(value, defined, unit, unit, range.maxExponent(), false);
  }

  static List<Word> codeOf(Real value) {
    return value instanceof Real.FromCode code
        ? List.of(code.high(), code.low())
        : List.of(new Word.CodeOf(value, true), new Word.CodeOf(value, false));
  }

  /** Applies one IEEE operation, or declines if its result could leave the normal range. */
  BoundedReal apply(Word.Operation operation, BoundedReal other, KernelBuilder builder) {
    Real result =
        new Real.Arithmetic(operation, checked(builder).value, other.checked(builder).value);
    Condition both = Words.and(defined, other.defined);
    boolean nonZero = neverZero && other.neverZero;
    if (operation == Word.Operation.MULTIPLY) {
      return new BoundedReal(
              result,
              both,
              unit + other.unit,
              least + other.least,
              bound + other.bound + 1,
              nonZero)
          .checked(builder);
    }
    if (operation == Word.Operation.DIVIDE) {
      if (!other.neverZero) {
        return builder.decline("a divisor may be zero", NULL);
      }
      int smallest = least - other.bound;
      return new BoundedReal(
              result, both, smallest - PRECISION, smallest, bound - other.least + 1, nonZero)
          .checked(builder);
    }
    int finest = Math.min(unit, other.unit);
    return new BoundedReal(result, both, finest, finest, Math.max(bound, other.bound) + 2, false)
        .checked(builder);
  }

  /** Returns this where the condition holds and the other value elsewhere. */
  BoundedReal orElse(Condition chosen, BoundedReal other) {
    List<Word> mine = codeOf(value);
    List<Word> theirs = codeOf(other.value);
    return new BoundedReal(
        new Real.FromCode(
            new Word.Select(chosen, mine.get(0), theirs.get(0)),
            new Word.Select(chosen, mine.get(1), theirs.get(1))),
        Words.choose(chosen, defined, other.defined),
        Math.min(unit, other.unit),
        Math.min(least, other.least),
        Math.max(bound, other.bound),
        neverZero && other.neverZero);
  }

  /** Declines unless the value is sure to be zero or normal. */
  BoundedReal checked(KernelBuilder builder) {
    if (least < -MAX_EXPONENT || bound > MAX_EXPONENT) {
      return builder.decline("DOUBLE arithmetic may overflow or underflow", NULL);
    }
    return this;
  }
}
