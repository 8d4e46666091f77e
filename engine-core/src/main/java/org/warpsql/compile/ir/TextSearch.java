package org.warpsql.compile.ir;

import org.warpsql.memory.Buffer;
import org.warpsql.storage.Dictionary;

/** Finds the dictionary entries that contain some bytes, without decoding any of them. */
public interface TextSearch {
  /** The search in plain Java. */
  TextSearch PLAIN = TextSearch::searchBytewise;

  /**
   * Sets the bit of each code in {@code [firstCode, endCode)} whose text contains the needle, which
   * is not empty.
   */
  void markContaining(
      Dictionary dictionary, int firstCode, int endCode, byte[] needle, Buffer bits);

  private static void searchBytewise(
      Dictionary dictionary, int firstCode, int endCode, byte[] needle, Buffer bits) {
    byte[] bytes = dictionary.bytes().bytes();
    int[] offsets = dictionary.offsets().ints();
    int[] words = bits.ints();
    for (int code = firstCode; code < endCode; code++) {
      int lastStart = offsets[code + 1] - needle.length;
      for (int start = offsets[code]; start <= lastStart; start++) {
        int matched = 0;
        while (matched < needle.length && bytes[start + matched] == needle[matched]) {
          matched++;
        }
        if (matched == needle.length) {
          words[code >>> 5] |= 1 << code;
          break;
        }
      }
    }
  }
}
