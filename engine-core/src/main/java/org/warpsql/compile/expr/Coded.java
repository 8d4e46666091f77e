package org.warpsql.compile.expr;

import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * An expression's value as words: equal for equal values, all zero for NULL, and never all ones.
 *
 * @param words most significant first
 * @param maxima the greatest that each word is in a row
 * @param least if positive, there is one word, every code from this to the maximum stands for a
 *     distinct value, and the word is in range for padding too; otherwise 0
 * @param hasTwoZeros whether the value may be -0, whose code is that of 0 or the one below it
 */
public record Coded(
    List<Word> words,
    List<Integer> maxima,
    int least,
    boolean nullable,
    boolean hasTwoZeros,
    Decoder decoder) {
  Coded(List<Word> words, List<Integer> maxima, int least, boolean nullable, Decoder decoder) {
    this(words, maxima, least, nullable, false, decoder);
  }

  /** Returns a value that is always NULL, to stand in for one that is declined. */
  static Coded placeholder(SqlType type) {
    return new Coded(
        List.of(KernelBuilder.ZERO),
        List.of(0),
        1,
        true,
        (planes, count) -> Vector.allocate(type, count));
  }

  /** Turns codes back into values. */
  public interface Decoder {
    /** Takes an array for each word, which the vector may keep. */
    Vector decode(int[][] planes, int count);
  }

  boolean isDense() {
    return least > 0;
  }

  /** Returns the value of each code of a dense coding, indexed by code. */
  Vector everyValue() {
    int[] codes = new int[maxima.get(0) + 1];
    for (int code = least; code < codes.length; code++) {
      codes[code] = code;
    }
    return decoder.decode(new int[][] {codes}, codes.length);
  }

  /** Returns the condition that the value is not NULL. */
  Condition defined() {
    return nullable ? Words.not(Words.allZero(words)) : Condition.ALWAYS;
  }
}
