package org.warpsql.compile.ir;

import java.util.Arrays;
import java.util.List;

/** One row's words, most significant first, as a key for maps and sorts. */
final class Tuple implements Comparable<Tuple> {
  private final int[] words;

  /** Takes the words at one index of each plane. */
  Tuple(int[][] planes, int index) {
    words = new int[planes.length];
    for (int plane = 0; plane < planes.length; plane++) {
      words[plane] = planes[plane][index];
    }
  }

  /** Turns tuples of one length back into planes. */
  static List<int[]> toPlanes(List<Tuple> tuples, int length) {
    int[][] planes = new int[length][tuples.size()];
    for (int index = 0; index < tuples.size(); index++) {
      for (int plane = 0; plane < length; plane++) {
        planes[plane][index] = tuples.get(index).words[plane];
      }
    }
    return Arrays.asList(planes);
  }

  @Override
  public int compareTo(Tuple other) {
    int order = 0;
    for (int index = 0; index < words.length && order == 0; index++) {
      order = Interpreter.compareWords(words[index], other.words[index]);
    }
    return order;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tuple that && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }
}
