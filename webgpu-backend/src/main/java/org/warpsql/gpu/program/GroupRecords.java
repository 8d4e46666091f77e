package org.warpsql.gpu.program;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/** Groups as they are read back: records of equal length that end in the group's state. */
final class GroupRecords {
  private final int[] words;
  private final int count;
  private final int recordWords;

  GroupRecords(int[] words, int count, int recordWords) {
    this.words = words;
    this.count = count;
    this.recordWords = recordWords;
  }

  int count() {
    return count;
  }

  int recordWords() {
    return recordWords;
  }

  int word(int group, int offset) {
    return words[group * recordWords + offset];
  }

  /** Reads an unsigned sum, least significant word first. It is exact if the result is small. */
  double roughInteger(int group, int offset, int length) {
    double value = 0;
    for (int word = length - 1; word >= 0; word--) {
      value = value * Exact.WORD + Exact.unsigned(word(group, offset + word));
    }
    return value;
  }

  BigInteger integer(int group, int offset, int length) {
    BigInteger value = BigInteger.ZERO;
    for (int word = length - 1; word >= 0; word--) {
      value = value.shiftLeft(32).add(Exact.unsignedToBig(word(group, offset + word)));
    }
    return value;
  }

  /**
   * Reads the difference of a positive and a negative fixed-point sum. The subtraction is exact, so
   * values that cancel leave no error, and the result is within one unit in the last place.
   *
   * @param weights the weight of each word of one sum
   */
  double difference(int group, int offset, double[] weights) {
    int length = weights.length;
    int top = length - 1;
    while (top > 0 && word(group, offset + top) == word(group, offset + length + top)) {
      top--;
    }
    double sign = wordDifference(group, offset + top, length) < 0 ? -1 : 1;
    double magnitude = 0;
    double borrow = 0;
    for (int word = 0; word <= top; word++) {
      double digit = sign * wordDifference(group, offset + word, length) - borrow;
      borrow = digit < 0 ? 1 : 0;
      digit += borrow * Exact.WORD;
      magnitude += digit == 0 ? 0 : digit * weights[word];
    }
    return sign * magnitude;
  }

  private double wordDifference(int group, int offset, int length) {
    return Exact.unsigned(word(group, offset)) - Exact.unsigned(word(group, offset + length));
  }
}
