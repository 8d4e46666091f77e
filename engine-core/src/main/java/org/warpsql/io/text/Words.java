package org.warpsql.io.text;

import org.warpsql.common.CodePoints;

/** A fixed vocabulary, searched without making a string. ASCII letters match in any case. */
public final class Words {
  /** What a search returns for bytes that are no word. */
  public static final int NONE = -1;

  private final byte[] text;

  /** By a word's first two bytes, a bit for each length. Nearly every search ends here. */
  private final int[] lengths = new int[256];

  /** Takes words in lower case, with a space between words and a bar between groups of them. */
  public Words(String words) {
    text = CodePoints.toUtf8(words + " ");
    for (int start = 0; start < text.length; start = endOf(start) + 1) {
      int end = endOf(start);
      lengths[slot(text, start, end)] |= 1 << (end - start);
    }
  }

  /** Returns a quick test for texts that start or end with one of these words. */
  public WordEdges edges() {
    WordEdges edges = new WordEdges();
    for (int start = 0; start < text.length; start = endOf(start) + 1) {
      edges.add(text, start, endOf(start));
    }
    return edges;
  }

  public boolean contains(byte[] bytes, int start, int end) {
    return groupOf(bytes, start, end) != NONE;
  }

  /** Returns the group of the word, from 0. */
  public int groupOf(byte[] bytes, int start, int end) {
    boolean possible = start < end && (lengths[slot(bytes, start, end)] >> (end - start) & 1) != 0;
    return possible ? search(bytes, start, end, true) : NONE;
  }

  /** Returns the group of the first word that starts with the bytes. */
  int groupOfStart(byte[] bytes, int start, int end) {
    return search(bytes, start, end, false);
  }

  private int search(byte[] bytes, int start, int end, boolean whole) {
    int group = 0;
    int word = 0;
    while (word < text.length) {
      int wordEnd = endOf(word);
      int next = start;
      while (next < end && word < wordEnd && Ascii.toLower(bytes[next]) == text[word]) {
        next++;
        word++;
      }
      if (next == end && (word == wordEnd || !whole)) {
        return group;
      }
      group += text[wordEnd] == '|' ? 1 : 0;
      word = wordEnd + 1;
    }
    return NONE;
  }

  private int endOf(int start) {
    int end = start;
    while (text[end] != ' ' && text[end] != '|') {
      end++;
    }
    return end;
  }

  private static int slot(byte[] bytes, int start, int end) {
    int second = end - start > 1 ? bytes[start + 1] | 0x20 : 0;
    return (31 * (bytes[start] | 0x20) + second) & 0xFF;
  }
}
