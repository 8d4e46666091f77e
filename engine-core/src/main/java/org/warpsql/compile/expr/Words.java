package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.CompareOp;

/** Builds IR, keeping it flat and free of terms that decide nothing. */
public final class Words {
  private Words() {}

  static Word add(Word left, Word right) {
    return new Word.Arithmetic(Word.Operation.ADD, left, right);
  }

  static Word subtract(Word left, Word right) {
    return new Word.Arithmetic(Word.Operation.SUBTRACT, left, right);
  }

  static Word multiply(Word left, Word right) {
    return new Word.Arithmetic(Word.Operation.MULTIPLY, left, right);
  }

  /** Returns the word where the condition holds, and zero elsewhere. */
  static Word onlyWhen(Condition condition, Word word) {
    return isAlways(condition) ? word : new Word.Select(condition, word, KernelBuilder.ZERO);
  }

  static Condition isZero(Word word) {
    return new Condition.Equal(word, KernelBuilder.ZERO);
  }

  static Condition allZero(List<Word> words) {
    List<Condition> terms = new ArrayList<>();
    words.forEach(word -> terms.add(isZero(word)));
    return and(terms);
  }

  static boolean isAlways(Condition condition) {
    return condition instanceof Condition.And and && and.terms().isEmpty();
  }

  static Condition not(Condition condition) {
    if (isAlways(condition)) {
      return Condition.NEVER;
    }
    return condition instanceof Condition.Not not ? not.input() : new Condition.Not(condition);
  }

  static Condition and(Condition first, Condition second) {
    return and(List.of(first, second));
  }

  /** Returns the condition that all of some conditions hold. */
  public static Condition and(List<Condition> conditions) {
    List<Condition> terms = new ArrayList<>();
    for (Condition condition : conditions) {
      for (Condition term :
          condition instanceof Condition.And and ? and.terms() : List.of(condition)) {
        if (!terms.contains(term)) {
          terms.add(term);
        }
      }
    }
    return terms.size() == 1 ? terms.get(0) : new Condition.And(terms);
  }

  static Condition or(Condition first, Condition second) {
    return or(List.of(first, second));
  }

  static Condition or(List<Condition> conditions) {
    List<Condition> terms = new ArrayList<>();
    for (Condition condition : conditions) {
      if (isAlways(condition)) {
        return condition;
      }
      terms.addAll(condition instanceof Condition.Or or ? or.terms() : List.of(condition));
    }
    return terms.size() == 1 ? terms.get(0) : new Condition.Or(terms);
  }

  /** Returns the first condition where {@code chosen} holds, and the second elsewhere. */
  static Condition choose(Condition chosen, Condition whenTrue, Condition whenFalse) {
    if (isAlways(whenTrue) && isAlways(whenFalse)) {
      return Condition.ALWAYS;
    }
    return or(and(chosen, whenTrue), and(not(chosen), whenFalse));
  }

  /** Compares two numbers of equally many words, most significant first, with no regard to NULL. */
  static Condition compare(CompareOp op, List<Word> left, List<Word> right) {
    return switch (op) {
      case EQUAL, NOT_DISTINCT -> equal(left, right);
      case NOT_EQUAL, DISTINCT -> not(equal(left, right));
      case LESS -> less(left, right, 0);
      case GREATER -> less(right, left, 0);
      case LESS_OR_EQUAL -> not(less(right, left, 0));
      case GREATER_OR_EQUAL -> not(less(left, right, 0));
    };
  }

  private static Condition equal(List<Word> left, List<Word> right) {
    List<Condition> terms = new ArrayList<>();
    for (int index = 0; index < left.size(); index++) {
      terms.add(new Condition.Equal(left.get(index), right.get(index)));
    }
    return and(terms);
  }

  private static Condition less(List<Word> left, List<Word> right, int from) {
    Condition less = new Condition.Less(left.get(from), right.get(from));
    if (from == left.size() - 1) {
      return less;
    }
    Condition tied = new Condition.Equal(left.get(from), right.get(from));
    return or(less, and(tied, less(left, right, from + 1)));
  }
}
