package org.warpsql.gpu.program;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.gpu.shader.Primitive;

/**
 * Records on the device, known by position: a bitmap of those that exist, and a plane of words for
 * each key. Its methods add the passes that select, list and sort them to a program.
 *
 * @param positions a multiple of 32, and the length of each plane
 * @param maxima the greatest word of each key, which says how many digits it has
 * @param firstWord where the planes start in {@link Scratch#RECORDS}
 * @param firstMark where the bitmap starts in {@link Scratch#MARKS}
 */
record RecordSet(
    Program program, int positions, List<Integer> maxima, int firstWord, int firstMark) {
  private static final int NONE = Primitive.NONE;
  private static final int DIGIT_BITS = 8;
  private static final int DIGIT_VALUES = 1 << DIGIT_BITS;
  private static final int LEAST_BLOCK_SIZE = 4096;

  /** The counts of all blocks are scanned by one workgroup, so there must not be too many. */
  private static final int MAX_BLOCKS = 1024;

  private record Digit(int plane, int shift) {}

  int markWords() {
    return positions / 32;
  }

  /** Returns where a key's plane starts. */
  int plane(int key) {
    return firstWord + key * positions;
  }

  /** Reserves the bitmap, a second one for selection, and some planes. */
  void reserve(int planes) {
    program.need(Scratch.MARKS, firstMark + 2.0 * markWords());
    program.need(Scratch.RECORDS, firstWord + (double) planes * positions);
  }

  /** Unmarks all but the {@code limit} least records. */
  void select(int limit) {
    List<Digit> digits = new ArrayList<>();
    for (int key = 0; key < maxima.size(); key++) {
      addDigits(digits, plane(key), maxima.get(key));
    }
    addDigits(digits, NONE, positions - 1);
    Digit settled = new Digit(NONE, NONE);
    digits.add(settled);
    for (Digit digit : digits) {
      Integer[] arguments = {
        firstMark, markWords(), limit, settled.plane, settled.shift, digit.plane, digit.shift
      };
      program.pass(Primitive.NARROW, program.workgroupsFor(markWords()), arguments);
      if (digit.shift != NONE) {
        program.pass(Primitive.PICK, 1, arguments);
      }
      settled = digit;
    }
  }

  /** Lists the first marked positions, at most {@code capacity}, and sets {@code control.count}. */
  void list(int capacity) {
    int workgroups = program.workgroupsFor(markWords());
    program.need(Scratch.LISTS, (double) capacity + workgroups);
    program.pass(Primitive.COUNT_MARKS, workgroups, firstMark, markWords(), capacity);
    program.pass(Primitive.SCAN, 1, capacity, workgroups, capacity);
    program.pass(Primitive.LIST_MARKS, workgroups, firstMark, markWords(), capacity);
  }

  /** Sorts the list, and writes its positions, or their words in a plane, as the answer. */
  void sort(int capacity, int answerPlane) {
    int blockSize = LEAST_BLOCK_SIZE * Program.shares(capacity, MAX_BLOCKS * LEAST_BLOCK_SIZE);
    int blocks = Program.shares(capacity, blockSize);
    program.need(Scratch.CONTROL, Program.CONTROL_WORDS + maxima.size());
    program.need(Scratch.LISTS, 2.0 * capacity + DIGIT_VALUES * blocks);
    program.need(Scratch.ANSWER, capacity);
    for (int key = 0; key < maxima.size(); key++) {
      program.pass(
          Primitive.FIND_DIFFERENCES, blocks, capacity, blockSize, blocks, key, plane(key), 0);
    }
    for (int key = maxima.size() - 1; key >= 0; key--) {
      for (int shift = 0; shift < bitLength(maxima.get(key)); shift += DIGIT_BITS) {
        Integer[] arguments = {capacity, blockSize, blocks, key, plane(key), shift};
        program.pass(Primitive.ADVANCE, 1, arguments);
        program.pass(Primitive.COUNT_DIGITS, blocks, arguments);
        program.pass(Primitive.SCAN, 1, 2 * capacity, DIGIT_VALUES * blocks, 0);
        program.pass(Primitive.SCATTER, blocks, arguments);
      }
    }
    Integer[] arguments = {capacity, blockSize, blocks, 0, answerPlane, NONE};
    program.pass(Primitive.ADVANCE, 1, arguments);
    program.pass(Primitive.EMIT, blocks, arguments);
  }

  /** Adds a word's digits from the top, whose first is a whole 8 bits so that it tells the most. */
  private static void addDigits(List<Digit> digits, int plane, int maximum) {
    for (int bits = bitLength(maximum); bits > 0; bits -= DIGIT_BITS) {
      digits.add(new Digit(plane, Math.max(0, bits - DIGIT_BITS)));
    }
  }

  private static int bitLength(int word) {
    return 32 - Integer.numberOfLeadingZeros(word);
  }
}
