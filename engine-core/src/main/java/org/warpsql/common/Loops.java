package org.warpsql.common;

/**
 * Loops over arrays that JavaScript has built in. The bundle calls those, which are fast before any
 * code has been optimized.
 */
public final class Loops {
  private Loops() {}

  /** Returns whether a value occurs in {@code bytes[start..end)}. */
  public static boolean contains(byte[] bytes, int start, int end, int value) {
    for (int position = start; position < end; position++) {
      if (bytes[position] == value) {
        return true;
      }
    }
    return false;
  }

  /** Copies the low byte of each word. */
  public static void narrow(int[] source, int start, byte[] target, int targetStart, int count) {
    for (int index = 0; index < count; index++) {
      target[targetStart + index] = (byte) source[start + index];
    }
  }

  /** Copies the low half of each word. */
  public static void narrow(int[] source, int start, short[] target, int targetStart, int count) {
    for (int index = 0; index < count; index++) {
      target[targetStart + index] = (short) source[start + index];
    }
  }
}
