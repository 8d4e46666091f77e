package org.warpsql.snapshot;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;

/**
 * Finds the XXH64 of a block, and adds it to the checksum of the whole file.
 *
 * @param sums two longs: the block's checksum, and the file's
 */
record Checksum(Buffer block, int start, int end, Buffer sums) implements Loop {
  static final int BLOCK = 0;
  static final int FILE = 1;

  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE_BYTES = 32;

  @Override
  public void run(int task, int thread, int[] tiles) {
    long hash = xxh64(block.bytes(), start, end, 0);
    Machine.setLong(sums.ints(), BLOCK, hash);
    Machine.setLong(sums.ints(), FILE, Machine.getLong(sums.ints(), FILE) * PRIME_1 + hash);
  }

  static long xxh64(byte[] bytes, int start, int end, long seed) {
    int at = end - (end - start) % STRIPE_BYTES;
    long hash = (at == start ? seed + PRIME_5 : stripes(bytes, start, at, seed)) + (end - start);
    for (; at + 8 <= end; at += 8) {
      hash = rotate(hash ^ round(0, Machine.loadLong(bytes, at)), 27) * PRIME_1 + PRIME_4;
    }
    if (at + 4 <= end) {
      long word = Machine.loadLong(bytes, at) & 0xFFFFFFFFL;
      hash = rotate(hash ^ word * PRIME_1, 23) * PRIME_2 + PRIME_3;
      at += 4;
    }
    for (; at < end; at++) {
      hash = rotate(hash ^ (bytes[at] & 0xFF) * PRIME_5, 11) * PRIME_1;
    }
    hash = (hash ^ hash >>> 33) * PRIME_2;
    hash = (hash ^ hash >>> 29) * PRIME_3;
    return hash ^ hash >>> 32;
  }

  private static long stripes(byte[] bytes, int start, int end, long seed) {
    long first = seed + PRIME_1 + PRIME_2;
    long second = seed + PRIME_2;
    long third = seed;
    long fourth = seed - PRIME_1;
    for (int at = start; at < end; at += STRIPE_BYTES) {
      // The rounds are written out, since a call for each would cost more than it does.
      first += Machine.loadLong(bytes, at) * PRIME_2;
      second += Machine.loadLong(bytes, at + 8) * PRIME_2;
      third += Machine.loadLong(bytes, at + 16) * PRIME_2;
      fourth += Machine.loadLong(bytes, at + 24) * PRIME_2;
      first = (first << 31 | first >>> 33) * PRIME_1;
      second = (second << 31 | second >>> 33) * PRIME_1;
      third = (third << 31 | third >>> 33) * PRIME_1;
      fourth = (fourth << 31 | fourth >>> 33) * PRIME_1;
    }
    long hash = rotate(first, 1) + rotate(second, 7) + rotate(third, 12) + rotate(fourth, 18);
    return merge(merge(merge(merge(hash, first), second), third), fourth);
  }

  private static long round(long lane, long input) {
    return rotate(lane + input * PRIME_2, 31) * PRIME_1;
  }

  private static long merge(long hash, long lane) {
    return (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
  }

  private static long rotate(long value, int bits) {
    return value << bits | value >>> (64 - bits);
  }
}
