package org.warpsql.primitive.text;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;

/**
 * A regular expression as instructions for a backtracking matcher of bytes, which prefers the same
 * match as RE2. The matcher gives up after a number of steps in proportion to the text, so that the
 * caller can use a matcher whose time is always linear.
 *
 * @param code three words for each instruction: what it does, and two operands
 * @param sets 256 bytes for each set, not 0 for the first bytes of its members. A set has either
 *     all code points beyond ASCII or none.
 * @param firstSet the set of the bytes that a match can start with, or -1 if it can be empty
 */
public record RegexProgram(Buffer code, Buffer sets, int firstSet, boolean anchored)
    implements Struct {
  /** Takes one byte. */
  static final int BYTE = 0;

  /** Takes one code point of a set. */
  static final int ONE_OF = 1;

  /** Takes as many code points of a set as it can, and gives them back one by one. */
  static final int MANY_OF = 2;

  /** Goes on at its first operand, and if that fails at its second. */
  static final int SPLIT = 3;

  static final int JUMP = 4;

  /** Notes the position as one end of a group. */
  static final int SAVE = 5;

  static final int AT_START = 6;
  static final int AT_END = 7;
  static final int MATCH = 8;

  static final int MAX_GROUPS = 10;

  static final int MISSED = 0;
  static final int FOUND = 1;
  static final int GAVE_UP = 2;

  private static final int STEPS_PER_BYTE = 64;

  /** The scratch space has the ends of the groups, and then a stack of three words an entry. */
  private static final int STACK = 2 * MAX_GROUPS;

  private static final int STACK_END = Tiles.WORDS - 3;

  /**
   * For loops: finds the first match from a position on, and leaves its groups' ends in the scratch
   * space.
   */
  int find(byte[] bytes, int start, int from, int end, int[] scratch) {
    long budget = STEPS_PER_BYTE * (end - from + 4L);
    int lastStart = anchored ? start : end;
    for (int at = from; at <= lastStart; at += at < end ? Slices.widthOf(bytes[at]) : 1) {
      if (firstSet < 0 || (at < end && isIn(firstSet, bytes[at]))) {
        budget = matchAt(bytes, start, at, end, scratch, budget);
        if (budget <= 0) {
          return budget == 0 ? FOUND : GAVE_UP;
        }
      }
    }
    return MISSED;
  }

  private boolean isIn(int set, byte first) {
    return sets.bytes()[set << 8 | (first & 0xFF)] != 0;
  }

  /** Returns 0 for a match, the steps that are left for none, and -1 if there are no steps left. */
  private long matchAt(byte[] bytes, int start, int from, int end, int[] scratch, long budget) {
    int[] program = code.ints();
    for (int slot = 0; slot < STACK; slot += 2) {
      Machine.setLong(scratch, slot / 2, -1);
    }
    int top = STACK;
    int at = from;
    int next = 0;
    for (long left = budget; left > 0 && top < STACK_END; left--) {
      int operand = program[next + 1];
      boolean holds = true;
      switch (program[next]) {
        case BYTE -> holds = at < end && bytes[at++] == operand;
        case ONE_OF -> {
          holds = at < end && isIn(operand, bytes[at]);
          at += holds ? Slices.widthOf(bytes[at]) : 0;
        }
        case MANY_OF -> {
          int least = at;
          while (at < end && isIn(operand, bytes[at])) {
            at++;
          }
          left -= (at - least) >>> 2;
          top = at > least ? push(scratch, top, next + 3, at, least) : top;
        }
        case SPLIT -> {
          top = push(scratch, top, program[next + 2], at, -1);
          next = operand - 3;
        }
        case JUMP -> next = operand - 3;
        case SAVE -> {
          top = push(scratch, top, ~operand, scratch[operand], -1);
          scratch[operand] = at;
        }
        case AT_START -> holds = at == start;
        case AT_END -> holds = at == end;
        default -> {
          return 0;
        }
      }
      next += 3;
      while (!holds) {
        if (top == STACK) {
          return left > 0 ? left : -1;
        }
        top -= 3;
        next = scratch[top];
        at = scratch[top + 1];
        holds = next >= 0;
        if (!holds) {
          scratch[~next] = at;
        } else if (scratch[top + 2] >= 0) {
          do {
            at--;
          } while ((bytes[at] & 0xC0) == 0x80);
          scratch[top + 1] = at;
          top += at > scratch[top + 2] ? 3 : 0;
        }
      }
    }
    return -1;
  }

  /**
   * Pushes a way back: an instruction and a position, with the least position for {@link #MANY_OF}
   * and otherwise -1; or the complement of a group's end, and its earlier value.
   */
  private static int push(int[] scratch, int top, int instruction, int position, int least) {
    scratch[top] = instruction;
    scratch[top + 1] = position;
    scratch[top + 2] = least;
    return top + 3;
  }
}
