package org.warpsql.compile.ir;

import java.util.List;
import org.warpsql.common.Exact;

/** An unsigned 32-bit value that a kernel computes for each row. Equal words are computed once. */
public sealed interface Word {
  /** The row's element of an input plane. */
  record Input(int slot) implements Word {}

  /** A value given with each job. Literals are parameters, so changing one compiles nothing. */
  record Parameter(int index) implements Word {}

  /** An element of a table. The index is in range for every row, padding included. */
  record Lookup(int table, Word index) implements Word {}

  /** Arithmetic modulo 2^32. A divisor is a parameter and is not zero. */
  record Arithmetic(Operation operation, Word left, Word right) implements Word {}

  /** One of two words. Both are safe to compute. */
  record Select(Condition condition, Word whenTrue, Word whenFalse) implements Word {}

  /**
   * The number of edges at or below a value, by binary search. The value is one or more words, most
   * significant first. The table has {@code edgeCount} ascending edges of as many 4-byte words.
   */
  record Bin(int table, Parameter edgeCount, List<Word> value) implements Word {}

  /** The high or the low word of a double's code, in the form of {@link DoubleCodes}. */
  record CodeOf(Real value, boolean high) implements Word {}

  /** Only in a derived word: one word of a group's Maximum, or as word 0, its Count. */
  record Accumulated(int measure, int word) implements Word {}

  /** What {@link Arithmetic} does. */
  enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER;

    double apply(double left, double right) {
      return switch (this) {
        case ADD -> left + right;
        case SUBTRACT -> left - right;
        case MULTIPLY -> left * right;
        case DIVIDE -> left / right;
        case REMAINDER -> left % right;
      };
    }

    int apply(int left, int right) {
      return switch (this) {
        case ADD -> left + right;
        case SUBTRACT -> left - right;
        case MULTIPLY -> left * right;
        case DIVIDE -> Exact.toWord(Math.floor(Exact.unsigned(left) / Exact.unsigned(right)));
        case REMAINDER -> Exact.toWord(Exact.unsigned(left) % Exact.unsigned(right));
      };
    }
  }
}
