package org.warpsql.compile.ir;

import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.storage.Chunk;

/** Works out from a segment's minima and maxima what a word or a condition can be in it. */
public final class Bounds {
  private static final Range ANY = new Range(0, Exact.WORD - 1);

  private final List<KernelJob.Plane> inputs;
  private final List<Integer> parameters;

  /** Which rows of a segment pass a condition. */
  public enum Verdict {
    NONE,
    SOME,
    ALL
  }

  /** Inclusive bounds on an unsigned word. */
  public record Range(double low, double high) {}

  public Bounds(List<KernelJob.Plane> inputs, List<Integer> parameters) {
    this.inputs = inputs;
    this.parameters = parameters;
  }

  /** Returns NONE or ALL only when the statistics prove it. */
  public Verdict judge(Condition condition, int segment) {
    if (condition instanceof Condition.And and) {
      return combine(and.terms(), Verdict.NONE, segment);
    }
    if (condition instanceof Condition.Or or) {
      return combine(or.terms(), Verdict.ALL, segment);
    }
    if (condition instanceof Condition.Within within) {
      double low = value(within.low());
      return judgeWithin(range(within.value(), segment), low, low + value(within.span()));
    }
    if (condition instanceof Condition.Equal equal) {
      Range right = range(equal.right(), segment);
      Verdict verdict = judgeWithin(range(equal.left(), segment), right.low(), right.high());
      return verdict == Verdict.ALL && right.low() != right.high() ? Verdict.SOME : verdict;
    }
    if (condition instanceof Condition.OneOf oneOf) {
      return judgeOneOf(range(oneOf.value(), segment), oneOf.candidates());
    }
    if (condition instanceof Condition.Less less) {
      Range left = range(less.left(), segment);
      Range right = range(less.right(), segment);
      return verdict(left.low() >= right.high(), left.high() < right.low());
    }
    if (condition instanceof Condition.Not not) {
      return opposite(judge(not.input(), segment));
    }
    return Verdict.SOME;
  }

  /** Returns bounds that hold for every row of the segment. */
  public Range range(Word word, int segment) {
    if (word instanceof Word.Input input) {
      KernelJob.Plane plane = inputs.get(input.slot());
      Chunk chunk = plane.column().chunk(segment);
      return plane.index() == 0
          ? new Range(Exact.unsigned(chunk.minimum()), Exact.unsigned(chunk.maximum()))
          : ANY;
    }
    if (word instanceof Word.Parameter parameter) {
      return new Range(value(parameter), value(parameter));
    }
    if (word instanceof Word.Arithmetic arithmetic) {
      Range left = range(arithmetic.left(), segment);
      Range right = range(arithmetic.right(), segment);
      return switch (arithmetic.operation()) {
        case ADD -> unlessWrapped(left.low() + right.low(), left.high() + right.high());
        case SUBTRACT -> unlessWrapped(left.low() - right.high(), left.high() - right.low());
        case MULTIPLY -> unlessWrapped(left.low() * right.low(), left.high() * right.high());
        default -> ANY;
      };
    }
    if (word instanceof Word.Select select) {
      Verdict verdict = judge(select.condition(), segment);
      Range first =
          range(verdict == Verdict.NONE ? select.whenFalse() : select.whenTrue(), segment);
      Range second = verdict == Verdict.SOME ? range(select.whenFalse(), segment) : first;
      return new Range(Math.min(first.low(), second.low()), Math.max(first.high(), second.high()));
    }
    return ANY;
  }

  private Verdict combine(List<Condition> terms, Verdict decisive, int segment) {
    Verdict result = opposite(decisive);
    for (int index = 0; index < terms.size(); index++) {
      Verdict verdict = judge(terms.get(index), segment);
      if (verdict == decisive) {
        return decisive;
      }
      if (verdict == Verdict.SOME) {
        result = Verdict.SOME;
      }
    }
    return result;
  }

  private Verdict judgeOneOf(Range range, List<Word.Parameter> candidates) {
    for (int index = 0; index < candidates.size(); index++) {
      double candidate = value(candidates.get(index));
      Verdict verdict = judgeWithin(range, candidate, candidate);
      if (verdict != Verdict.NONE) {
        return verdict;
      }
    }
    return Verdict.NONE;
  }

  private double value(Word.Parameter parameter) {
    return Exact.unsigned(parameters.get(parameter.index()));
  }

  private static Verdict judgeWithin(Range range, double low, double high) {
    return verdict(
        range.high() < low || range.low() > high, range.low() >= low && range.high() <= high);
  }

  private static Verdict verdict(boolean none, boolean all) {
    if (none) {
      return Verdict.NONE;
    }
    return all ? Verdict.ALL : Verdict.SOME;
  }

  private static Verdict opposite(Verdict verdict) {
    return verdict(verdict == Verdict.ALL, verdict == Verdict.NONE);
  }

  private static Range unlessWrapped(double low, double high) {
    return low >= 0 && high < Exact.WORD ? new Range(low, high) : ANY;
  }
}
