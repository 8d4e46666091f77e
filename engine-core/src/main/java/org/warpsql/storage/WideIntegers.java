package org.warpsql.storage;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/** Integers of 64 or 128 bits as files hold them: words, least significant first. */
public final class WideIntegers {
  private final int[] words;
  private final int wordsPerValue;
  private final boolean signed;

  /** Wraps the array without a copy. */
  public WideIntegers(int[] words, int wordsPerValue, boolean signed) {
    this.words = words;
    this.wordsPerValue = wordsPerValue;
    this.signed = signed;
  }

  public int size() {
    return words.length / wordsPerValue;
  }

  public BigInteger get(int index) {
    int position = (index + 1) * wordsPerValue - 1;
    int top = words[position];
    BigInteger value = signed ? BigInteger.valueOf(top) : Exact.unsignedToBig(top);
    while (position > index * wordsPerValue) {
      value = value.shiftLeft(32).add(Exact.unsignedToBig(words[--position]));
    }
    return value;
  }

  int[] words() {
    return words;
  }

  int wordsPerValue() {
    return wordsPerValue;
  }

  boolean signed() {
    return signed;
  }
}
