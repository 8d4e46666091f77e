package org.warpsql.compile.ir;

import java.util.ArrayList;
import java.util.List;

/** A word to group or sort by, which is at most {@code maximum} in every row that passes. */
public record Key(Word word, Word.Parameter maximum) {
  /** Returns the word of each key. */
  public static List<Word> words(List<Key> keys) {
    List<Word> words = new ArrayList<>();
    for (Key key : keys) {
      words.add(key.word());
    }
    return words;
  }
}
