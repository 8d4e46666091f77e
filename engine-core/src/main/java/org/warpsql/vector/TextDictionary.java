package org.warpsql.vector;

/**
 * Distinct texts, numbered from 1. Code 0 stands for NULL, and reads as the empty text.
 *
 * <p>A dictionary never changes, so its identity is its version.
 */
public interface TextDictionary {
  /** Returns the number of texts, which is also the greatest code. */
  int size();

  String text(int code);

  /** Returns {@code text(code).hashCode()}. */
  int textHash(int code);

  /** Orders two codes as their texts, by code point. */
  int compare(int code, int otherCode);
}
