package org.warpsql.function.regex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.common.Host;

/** Unicode's simple case folding, worked out from the host's mappings on first use. */
final class CaseFolding {
  private static final int END_OF_CASED_PLANES = 0x20000;
  private static final int BLOCK = 128;

  /** Its capital is I, but only Turkish folds the two together. */
  private static final int DOTLESS_I = 0x131;

  /**
   * Each letter's family: those that differ from it only in case, as k, K and the Kelvin sign do.
   */
  private static final Map<Integer, List<Integer>> FAMILIES = new HashMap<>();

  /** The letters that have relatives, in order. */
  private static final List<Integer> LETTERS = new ArrayList<>();

  private CaseFolding() {}

  /** Returns the members of a set in every case. */
  static CodePointSet close(CodePointSet set) {
    if (LETTERS.isEmpty()) {
      findFamilies();
    }
    CodePointSet closed = new CodePointSet();
    closed.addAll(set);
    for (CodePointSet.Range range : set.ranges()) {
      int found = Collections.binarySearch(LETTERS, range.first());
      int place = found < 0 ? -found - 1 : found;
      for (; place < LETTERS.size() && LETTERS.get(place) <= range.last(); place++) {
        FAMILIES
            .getOrDefault(LETTERS.get(place), List.of())
            .forEach(each -> closed.add(each, each));
      }
    }
    return closed;
  }

  private static void findFamilies() {
    Map<String, List<Integer>> byFolded = new HashMap<>();
    for (int start = 0; start < END_OF_CASED_PLANES; start += BLOCK) {
      int end = hasCase(start) ? start + BLOCK : start;
      for (int letter = start; letter < end; letter++) {
        if (letter != DOTLESS_I) {
          List<Integer> family =
              byFolded.computeIfAbsent(folded(text(letter, 1)), key -> new ArrayList<>());
          family.add(letter);
          FAMILIES.put(letter, family);
          LETTERS.add(letter);
        }
      }
    }
    LETTERS.removeIf(letter -> FAMILIES.getOrDefault(letter, List.of()).size() == 1);
  }

  private static boolean hasCase(int blockStart) {
    String block = text(blockStart, BLOCK);
    return !Host.get().toUpperCase(block).equals(Host.get().toLowerCase(block));
  }

  /** A capital of several letters, such as the SS of a sharp s, takes no part. */
  private static String folded(String letter) {
    String capital = Host.get().toUpperCase(letter);
    return Host.get().toLowerCase(capital.length() == letter.length() ? capital : letter);
  }

  private static String text(int first, int count) {
    StringBuilder text = new StringBuilder();
    for (int codePoint = first; codePoint < first + count; codePoint++) {
      text.appendCodePoint(codePoint);
    }
    return text.toString();
  }
}
