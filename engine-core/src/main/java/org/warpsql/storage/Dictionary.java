package org.warpsql.storage;

import org.warpsql.memory.Buffer;
import org.warpsql.memory.Shared;
import org.warpsql.vector.TextDictionary;

/** The distinct texts of a column, as UTF-8 bytes and offsets. */
public abstract class Dictionary extends Shared implements TextDictionary {
  /** Returns whether codes are in code point order. Nearly unique text is left unsorted. */
  public abstract boolean isSorted();

  /** Returns the texts, end to end in order of code. */
  public abstract Buffer bytes();

  /** Returns words such that code {@code c} spans bytes {@code offsets[c]..offsets[c + 1]}. */
  public abstract Buffer offsets();

  /** Returns the code of a text, or 0 if it is absent. */
  public abstract int find(String text);

  /** Returns the number of texts below this one. It sorts an unsorted dictionary's codes, once. */
  public abstract int countBelow(String text);

  /** Returns words that give each code's place in order, from 1, and 0 for code 0. Made once. */
  public abstract Buffer rankOfCode();

  /** Returns the inverse of {@link #rankOfCode}. */
  public abstract Buffer codeOfRank();
}
