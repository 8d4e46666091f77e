package org.warpsql.function.text;

import org.warpsql.common.Exact;

/** The MD5 digest of RFC 1321. Bytes travel as the characters of a text, as in a BLOB. */
final class Md5 {
  private static final int STEPS = 64;
  private static final int BLOCK_WORDS = 16;
  private static final int[] ROTATIONS = {
    7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21
  };
  private static final int[] SINES = new int[STEPS];

  static {
    for (int step = 0; step < STEPS; step++) {
      SINES[step] = Exact.toWord(Math.floor(Math.abs(Math.sin(step + 1)) * Exact.WORD));
    }
  }

  private Md5() {}

  static String digest(String bytes) {
    int length = bytes.length();
    int[] words = new int[((length + 8) / 64 + 1) * BLOCK_WORDS];
    for (int index = 0; index <= length; index++) {
      words[index / 4] |= (index < length ? bytes.charAt(index) : 0x80) << (8 * (index % 4));
    }
    words[words.length - 2] = length << 3;
    words[words.length - 1] = length >>> 29;
    int[] state = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476};
    for (int block = 0; block < words.length; block += BLOCK_WORDS) {
      mix(state, words, block);
    }
    StringBuilder digest = new StringBuilder();
    for (int index = 0; index < 16; index++) {
      digest.append((char) ((state[index / 4] >>> (8 * (index % 4))) & 0xFF));
    }
    return digest.toString();
  }

  private static void mix(int[] state, int[] words, int block) {
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    for (int step = 0; step < STEPS; step++) {
      int round = step / BLOCK_WORDS;
      int mixed =
          switch (round) {
            case 0 -> ((b & c) | (~b & d)) + words[block + step];
            case 1 -> ((d & b) | (~d & c)) + words[block + (5 * step + 1) % BLOCK_WORDS];
            case 2 -> (b ^ c ^ d) + words[block + (3 * step + 5) % BLOCK_WORDS];
            default -> (c ^ (b | ~d)) + words[block + 7 * step % BLOCK_WORDS];
          };
      int next = b + Integer.rotateLeft(a + mixed + SINES[step], ROTATIONS[4 * round + step % 4]);
      a = d;
      d = c;
      c = b;
      b = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
  }
}
