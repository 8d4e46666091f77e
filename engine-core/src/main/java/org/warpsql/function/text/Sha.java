package org.warpsql.function.text;

import org.warpsql.common.Exact;

/** The SHA-1 and SHA-256 digests of FIPS 180-4. Bytes travel as the characters of a text. */
final class Sha {
  private static final int BLOCK_WORDS = 16;
  private static final int[] SHA1_START = {
    0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0
  };
  private static final int[] SHA1_CONSTANTS = {0x5A827999, 0x6ED9EBA1, 0x8F1BBCDC, 0xCA62C1D6};

  /** The first bits of the fractions of the square roots, and of the cube roots, of the primes. */
  private static final int[] SHA256_START = rootsOfPrimes(8, 2);

  private static final int[] SHA256_CONSTANTS = rootsOfPrimes(64, 3);

  private Sha() {}

  static String sha1(String bytes) {
    return digest(bytes, SHA1_START, 80, Sha::sha1Step);
  }

  static String sha256(String bytes) {
    return digest(bytes, SHA256_START, SHA256_CONSTANTS.length, Sha::sha256Step);
  }

  /** Extends the schedule to this step, and moves the working variables on. */
  private interface Step {
    void apply(int[] variables, int[] schedule, int step);
  }

  private static String digest(String bytes, int[] start, int steps, Step logic) {
    int[] words = padded(bytes);
    int[] state = start.clone();
    int[] schedule = new int[steps];
    for (int block = 0; block < words.length; block += BLOCK_WORDS) {
      System.arraycopy(words, block, schedule, 0, BLOCK_WORDS);
      int[] variables = state.clone();
      for (int step = 0; step < steps; step++) {
        logic.apply(variables, schedule, step);
      }
      for (int index = 0; index < state.length; index++) {
        state[index] += variables[index];
      }
    }
    StringBuilder digest = new StringBuilder();
    for (int index = 0; index < 4 * state.length; index++) {
      digest.append((char) ((state[index / 4] >>> (24 - 8 * (index % 4))) & 0xFF));
    }
    return digest.toString();
  }

  private static int[] padded(String bytes) {
    int length = bytes.length();
    int[] words = new int[((length + 8) / 64 + 1) * BLOCK_WORDS];
    for (int index = 0; index <= length; index++) {
      words[index / 4] |= (index < length ? bytes.charAt(index) : 0x80) << (24 - 8 * (index % 4));
    }
    words[words.length - 2] = length >>> 29;
    words[words.length - 1] = length << 3;
    return words;
  }

  private static void sha1Step(int[] variables, int[] schedule, int step) {
    if (step >= BLOCK_WORDS) {
      int mixed =
          schedule[step - 3] ^ schedule[step - 8] ^ schedule[step - 14] ^ schedule[step - 16];
      schedule[step] = Integer.rotateLeft(mixed, 1);
    }
    int mix =
        switch (step / 20) {
          case 0 -> choose(variables[1], variables[2], variables[3]);
          case 2 -> majority(variables[1], variables[2], variables[3]);
          default -> variables[1] ^ variables[2] ^ variables[3];
        };
    int first =
        Integer.rotateLeft(variables[0], 5)
            + mix
            + variables[4]
            + SHA1_CONSTANTS[step / 20]
            + schedule[step];
    variables[1] = Integer.rotateLeft(variables[1], 30);
    push(variables, first);
  }

  private static void sha256Step(int[] variables, int[] schedule, int step) {
    if (step >= BLOCK_WORDS) {
      int far = schedule[step - 15];
      int near = schedule[step - 2];
      schedule[step] =
          schedule[step - 16]
              + (rotations(far, 7, 18) ^ (far >>> 3))
              + schedule[step - 7]
              + (rotations(near, 17, 19) ^ (near >>> 10));
    }
    int lower = rotations(variables[4], 6, 11) ^ Integer.rotateRight(variables[4], 25);
    int upper = rotations(variables[0], 2, 13) ^ Integer.rotateRight(variables[0], 22);
    int sum =
        variables[7]
            + lower
            + choose(variables[4], variables[5], variables[6])
            + SHA256_CONSTANTS[step]
            + schedule[step];
    variables[3] += sum;
    push(variables, sum + upper + majority(variables[0], variables[1], variables[2]));
  }

  private static void push(int[] variables, int first) {
    for (int index = variables.length - 1; index > 0; index--) {
      variables[index] = variables[index - 1];
    }
    variables[0] = first;
  }

  private static int rotations(int word, int one, int other) {
    return Integer.rotateRight(word, one) ^ Integer.rotateRight(word, other);
  }

  private static int choose(int selector, int ifSet, int ifClear) {
    return (selector & ifSet) | (~selector & ifClear);
  }

  private static int majority(int first, int second, int third) {
    return (first & second) | (first & third) | (second & third);
  }

  private static int[] rootsOfPrimes(int count, int degree) {
    int[] words = new int[count];
    int found = 0;
    for (int candidate = 2; found < count; candidate++) {
      int divisor = 2;
      while (candidate % divisor != 0) {
        divisor++;
      }
      if (divisor == candidate) {
        words[found++] =
            Exact.toWord(Math.floor(Math.pow(candidate, 1.0 / degree) % 1 * Exact.WORD));
      }
    }
    return words;
  }
}
