package org.warpsql.primitive.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.text.RegexSyntax.Node;

/** Turns a pattern into a {@link RegexProgram}. */
public final class RegexCompiler {
  private static final int MAX_CODE_WORDS = 3 * 2000;
  private static final int MAX_PATTERN_LENGTH = 1000;

  private final List<Integer> code = new ArrayList<>();
  private final List<boolean[]> sets = new ArrayList<>();
  private int groups;
  private int firstSet;
  private boolean anchored;
  private boolean declined;

  private RegexCompiler() {}

  /** Returns null for a pattern that uses more than the common syntax. */
  public static @Nullable RegexCompiler of(String pattern, boolean dotTakesAll, boolean wholeText) {
    RegexSyntax.Group parsed =
        pattern.length() > MAX_PATTERN_LENGTH ? null : RegexSyntax.parse(pattern, dotTakesAll);
    if (parsed == null) {
      return null;
    }
    Node body =
        wholeText
            ? new RegexSyntax.Sequence(
                List.of(new RegexSyntax.Anchor(true), parsed.body(), new RegexSyntax.Anchor(false)))
            : parsed.body();
    RegexCompiler compiler = new RegexCompiler();
    compiler.groups = parsed.number();
    compiler.emit(new RegexSyntax.Group(0, body));
    compiler.add(RegexProgram.MATCH, 0);
    compiler.anchored = compiler.code.get(3) == RegexProgram.AT_START;
    boolean[] first = new boolean[256];
    compiler.firstSet = addFirstBytes(body, first) ? -1 : compiler.setOf(first);
    return compiler.declined ? null : compiler;
  }

  /** Returns the number of groups in the pattern. */
  public int groups() {
    return groups;
  }

  public RegexProgram program(Workspace work) {
    Buffer words = work.words(code.size());
    for (int index = 0; index < code.size(); index++) {
      words.set(index, code.get(index));
    }
    Buffer members = work.elements(1, 256.0 * sets.size());
    for (int index = 0; index < members.length(); index++) {
      members.set(index, sets.get(index >>> 8)[index & 0xFF] ? 1 : 0);
    }
    return new RegexProgram(words, members, firstSet, anchored);
  }

  private void emit(Node node) {
    declined |= code.size() > MAX_CODE_WORDS;
    if (declined) {
      return;
    }
    if (node instanceof RegexSyntax.Literal literal) {
      for (byte value : CodePoints.toUtf8(literal.text())) {
        add(RegexProgram.BYTE, value);
      }
    } else if (node instanceof RegexSyntax.OneOf set) {
      add(RegexProgram.ONE_OF, setOf(set.members()));
    } else if (node instanceof RegexSyntax.Anchor anchor) {
      add(anchor.atStart() ? RegexProgram.AT_START : RegexProgram.AT_END, 0);
    } else if (node instanceof RegexSyntax.Sequence sequence) {
      sequence.parts().forEach(this::emit);
    } else if (node instanceof RegexSyntax.Group group) {
      add(RegexProgram.SAVE, 2 * group.number());
      emit(group.body());
      add(RegexProgram.SAVE, 2 * group.number() + 1);
    } else if (node instanceof RegexSyntax.Either either) {
      int split = add(RegexProgram.SPLIT, 0);
      emit(either.first());
      int jump = add(RegexProgram.JUMP, 0);
      aim(split, true);
      emit(either.second());
      code.set(jump + 1, code.size());
    } else {
      emitRepeat((RegexSyntax.Repeat) node);
    }
  }

  private void emitRepeat(RegexSyntax.Repeat repeat) {
    // Matchers disagree on what a repeat of something empty captures.
    declined |= repeat.most() != 1 && addFirstBytes(repeat.body(), new boolean[256]);
    for (int copy = 0; copy < repeat.least(); copy++) {
      emit(repeat.body());
    }
    if (repeat.most() != RegexSyntax.UNBOUNDED) {
      List<Integer> splits = new ArrayList<>();
      for (int copy = repeat.least(); copy < repeat.most() && !declined; copy++) {
        splits.add(add(RegexProgram.SPLIT, 0));
        emit(repeat.body());
      }
      splits.forEach(split -> aim(split, repeat.greedy()));
    } else if (repeat.greedy() && repeat.body() instanceof RegexSyntax.OneOf set) {
      add(RegexProgram.MANY_OF, setOf(set.members()));
    } else {
      int split = add(RegexProgram.SPLIT, 0);
      emit(repeat.body());
      add(RegexProgram.JUMP, split);
      aim(split, repeat.greedy());
    }
  }

  /** Makes a split choose between the instruction after it and the next one to be added. */
  private void aim(int split, boolean prefersFollowing) {
    code.set(split + (prefersFollowing ? 1 : 2), split + 3);
    code.set(split + (prefersFollowing ? 2 : 1), code.size());
  }

  private int add(int instruction, int operand) {
    code.addAll(List.of(instruction, operand, 0));
    return code.size() - 3;
  }

  private int setOf(boolean[] members) {
    if (!sets.contains(members)) {
      sets.add(members);
    }
    return sets.indexOf(members);
  }

  /** Marks the bytes that a match of a node can start with, and returns whether it can be empty. */
  private static boolean addFirstBytes(Node node, boolean[] first) {
    if (node instanceof RegexSyntax.Literal literal) {
      first[CodePoints.toUtf8(literal.text())[0] & 0xFF] = true;
      return false;
    }
    if (node instanceof RegexSyntax.OneOf set) {
      for (int value = 0; value < first.length; value++) {
        first[value] |= set.members()[value];
      }
      return false;
    }
    if (node instanceof RegexSyntax.Sequence sequence) {
      for (Node part : sequence.parts()) {
        if (!addFirstBytes(part, first)) {
          return false;
        }
      }
      return true;
    }
    if (node instanceof RegexSyntax.Either either) {
      boolean mayBeEmpty = addFirstBytes(either.first(), first);
      return addFirstBytes(either.second(), first) || mayBeEmpty;
    }
    if (node instanceof RegexSyntax.Repeat repeat) {
      return addFirstBytes(repeat.body(), first) || repeat.least() == 0;
    }
    return !(node instanceof RegexSyntax.Group group) || addFirstBytes(group.body(), first);
  }
}
