package org.warpsql.compile.lookup;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.compile.ir.TextSearch;
import org.warpsql.function.LikePattern;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Dictionary;

/** Matches a LIKE pattern by searching a dictionary's bytes, and decodes only the candidates. */
final class PatternScan implements Task<Tabulation> {
  /** A multiple of 32, so that steps do not share a word. */
  private static final int CODES_PER_STEP = 1 << 15;

  private final Dictionary dictionary;
  private final LikePattern pattern;
  private final TextSearch search;
  private final byte[] needle;
  private final Buffer bits;
  private int nextCode;

  /** Takes a pattern that every match of which contains its {@code literal()}. */
  PatternScan(Dictionary dictionary, LikePattern pattern, TextSearch search, MemoryScope memory) {
    this.dictionary = dictionary;
    this.pattern = pattern;
    this.search = search;
    needle = CodePoints.toUtf8(pattern.literal());
    bits = BitCollector.allocateBits(dictionary.size() + 1, memory);
  }

  @Override
  public @Nullable Tabulation step() {
    int endCode = Math.min(nextCode + CODES_PER_STEP, dictionary.size() + 1);
    search.markContaining(dictionary, Math.max(1, nextCode), endCode, needle, bits);
    if (pattern.kind() != LikePattern.Kind.CONTAINS) {
      dropFalseCandidates(endCode);
    }
    nextCode = endCode;
    return endCode > dictionary.size() ? new Tabulation.Bits(bits) : null;
  }

  private void dropFalseCandidates(int endCode) {
    int[] words = bits.ints();
    for (int index = nextCode >>> 5; index << 5 < endCode; index++) {
      for (int rest = words[index]; rest != 0; rest &= rest - 1) {
        int code = (index << 5) + Integer.numberOfTrailingZeros(rest);
        if (!pattern.matches(dictionary.text(code))) {
          words[index] &= ~(1 << code);
        }
      }
    }
  }
}
