package org.warpsql.io.text;

/** The first and last three letters of some words, which rule most texts out in two look-ups. */
public final class WordEdges {
  private static final int LETTERS = 3;
  private static final int STARTS = 1;
  private static final int ENDS = 2;

  private final byte[] flags = new byte[1 << 5 * LETTERS];

  void add(byte[] bytes, int start, int end) {
    if (end - start >= LETTERS) {
      flags[letters(bytes, start)] |= STARTS;
      flags[letters(bytes, end - LETTERS)] |= ENDS;
    }
  }

  /** Returns false only if no word of three bytes or more starts or ends the text. */
  public boolean mayBorder(byte[] bytes, int start, int end) {
    return end - start >= LETTERS
        && ((flags[letters(bytes, start)] & STARTS) | (flags[letters(bytes, end - LETTERS)] & ENDS))
            != 0;
  }

  private static int letters(byte[] bytes, int start) {
    return (bytes[start] & 31) << 10 | (bytes[start + 1] & 31) << 5 | (bytes[start + 2] & 31);
  }
}
