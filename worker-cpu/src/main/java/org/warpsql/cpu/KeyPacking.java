package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.Key;
import org.warpsql.cpu.generate.Frame;

/** Packs keys into as few words as their maxima allow, so that the words order as the keys do. */
final class KeyPacking {
  private final int[] bits;

  private final int[] shift;
  private final List<List<Integer>> keysOfWord = new ArrayList<>();

  KeyPacking(KernelJob job, List<Key> keys) {
    bits = new int[keys.size()];

    shift = new int[keys.size()];

    for (int key = 0; key < bits.length; key++) {
      bits[key] = 32 - Integer.numberOfLeadingZeros(job.value(keys.get(key).maximum()) | 1);

      if (keysOfWord.isEmpty() || wordBits(wordCount() - 1) + bits[key] > 32) {
        keysOfWord.add(new ArrayList<>());
      }

      List<Integer> members = keysOfWord.get(wordCount() - 1);
      for (int earlier : members) {
        shift[earlier] += bits[key];
      }
      members.add(key);
    }
  }

  List<List<Integer>> keysOfWord() {
    return keysOfWord;
  }

  int wordCount() {
    return keysOfWord.size();
  }

  /** Returns how many of a word's low bits are in use. */
  private int wordBits(int word) {
    int first = keysOfWord.get(word).get(0);
    return shift[first] + bits[first];
  }

  int shiftOf(int key) {
    return shift[key];
  }

  /** Tells the kernel where each key goes. */
  void describeTo(Scanner scanner) {
    for (int key = 0; key < shift.length; key++) {
      scanner.setJob(Frame.keyFactor(key), 1 << shift[key]);
    }
  }
}
