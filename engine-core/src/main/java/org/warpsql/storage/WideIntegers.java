package org.warpsql.storage;

/** Integers of 64 or 128 bits as files hold them: words, least significant first. */
public final class WideIntegers {
  private final int[] words;
  private final int wordsPerValue;
  private final boolean signed;
  private final byte[] valid;

  /**
   * Wraps the arrays without a copy.
   *
   * @param valid a byte for each row that is 0 where the row is NULL, or no bytes if none is
   */
  public WideIntegers(int[] words, int wordsPerValue, boolean signed, byte[] valid) {
    this.words = words;
    this.wordsPerValue = wordsPerValue;
    this.signed = signed;
    this.valid = valid;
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

  boolean isNull(int row) {
    return valid.length > 0 && valid[row] == 0;
  }
}
