package org.warpsql.primitive.text;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** The functions of regular expressions. Each sets a word if the matcher gave up on some text. */
public final class RegexSearches {
  private RegexSearches() {}

  /** Returns whether the pattern occurs in each text, as flat {@link OrderedCodes}. */
  public static Task<Buffer> matches(
      Workspace work, Slices texts, RegexProgram program, Buffer gaveUp) {
    Buffer codes = work.longs(texts.count() - 1);
    return texts.run(work, new Extract(texts, program, 0, null, codes, gaveUp)).map(done -> codes);
  }

  /** Returns one group of the first match, or the empty text. */
  public static Task<Slices> extract(
      Workspace work, Slices texts, RegexProgram program, int group, Buffer gaveUp) {
    Slices parts = texts.withNewBounds(work);
    return texts
        .run(work, new Extract(texts, program, group, parts, gaveUp, gaveUp))
        .map(done -> parts);
  }

  /**
   * Replaces the first match or all. In the replacement, a backslash is followed by a group or
   * another.
   */
  public static Task<Slices> replace(
      Workspace work,
      Slices texts,
      RegexProgram program,
      String replacement,
      boolean global,
      Buffer gaveUp) {
    Slices template = Slices.of(work, replacement);
    return Rewrites.rewrite(
        work,
        texts,
        (results, writes) ->
            new Replace(texts, program, template, global, results, writes, gaveUp));
  }

  private static boolean find(
      RegexProgram program, Slices texts, int text, int from, int[] groups, Buffer gaveUp) {
    int outcome =
        program.find(texts.bytes().bytes(), texts.start(text), from, texts.end(text), groups);
    if (outcome == RegexProgram.GAVE_UP) {
      gaveUp.ints()[0] = 1;
    }
    return outcome == RegexProgram.FOUND;
  }

  private record Extract(
      Slices texts,
      RegexProgram program,
      int group,
      @Nullable Slices parts,
      Buffer codes,
      Buffer gaveUp)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      Slices target = parts;
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        boolean found =
            gaveUp.ints()[0] == 0 && find(program, texts, text, texts.start(text), tiles, gaveUp);
        if (target == null) {
          Machine.setLong(codes.ints(), text - 1, OrderedCodes.ofWhole(found ? 1 : 0));
        } else if (found && tiles[2 * group + 1] >= 0) {
          target.setBounds(text, tiles[2 * group], tiles[2 * group + 1]);
        } else {
          target.setBounds(text, 0, 0);
        }
      }
    }
  }

  private record Replace(
      Slices texts,
      RegexProgram program,
      Slices template,
      boolean global,
      Slices results,
      boolean writes,
      Buffer gaveUp)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        results.setBounds(text, start, gaveUp.ints()[0] == 0 ? replace(text, start, tiles) : start);
      }
    }

    /** As in RE2, an empty match directly after another match does not count. */
    private int replace(int text, int start, int[] groups) {
      int at = start;
      int copied = texts.start(text);
      int end = texts.end(text);
      int from = copied;
      int previousEnd = -1;
      while (from <= end
          && (global || previousEnd < 0)
          && find(program, texts, text, from, groups, gaveUp)) {
        if (groups[1] != previousEnd) {
          at = expand(groups, Rewrites.put(texts, copied, groups[0], results, at, writes));
          copied = groups[1];
        }
        previousEnd = groups[1];
        from = previousEnd;
        if (groups[0] == from) {
          from += from < end ? Slices.widthOf(texts.bytes().bytes()[from]) : 1;
        }
      }
      return Rewrites.put(texts, copied, end, results, at, writes);
    }

    private int expand(int[] groups, int start) {
      byte[] bytes = template.bytes().bytes();
      int at = start;
      for (int next = 0; next < template.end(0); next++) {
        if (bytes[next] != '\\' || bytes[++next] == '\\') {
          at = Rewrites.put(template, next, next + 1, results, at, writes);
        } else if (groups[2 * (bytes[next] - '0') + 1] >= 0) {
          int slot = 2 * (bytes[next] - '0');
          at = Rewrites.put(texts, groups[slot], groups[slot + 1], results, at, writes);
        }
      }
      return at;
    }
  }
}
