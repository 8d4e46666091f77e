package org.warpsql.function.regex;

import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.function.cast.TextCursor;

/**
 * Writes a pattern again with every class and every case spelled out as ranges, so that RE2/J uses
 * neither its Unicode tables, which are old, nor its case folding, which never ends for some
 * letters and confuses {@code Y} with {@code [Yy]} at the start of a branch.
 */
final class RegexRewriter {
  /**
   * A lone surrogate, which no text has. RE2/J goes back to case folding for a class or a choice of
   * just two cases of a letter, so each gets this as one more member.
   */
  private static final String NO_CHARACTER = "\\x{D800}";

  private static final int MAX_LENGTH = 1_000_000;

  private final String pattern;
  private final TextCursor cursor;
  private final StringBuilder result = new StringBuilder();
  private final List<Group> enclosing = new ArrayList<>();
  private Group group;

  /** The state of an open group, or of the whole pattern. */
  private record Group(boolean ignoreCase, boolean hasChoice) {}

  private RegexRewriter(String pattern, boolean ignoreCase) {
    this.pattern = pattern;
    cursor = new TextCursor(pattern);
    group = new Group(ignoreCase, false);
  }

  /** Returns a pattern of the same meaning and groups. Faults of structure are left in it. */
  static String rewrite(String pattern, boolean ignoreCase) {
    RegexRewriter rewriter = new RegexRewriter(pattern, ignoreCase);
    while (!rewriter.cursor.atEnd()) {
      rewriter.rewriteNext();
    }
    return rewriter.result.toString();
  }

  private void rewriteNext() {
    if (cursor.skip('(')) {
      openGroup();
    } else if (cursor.skip(')')) {
      if (enclosing.isEmpty()) {
        throw new PatternSyntaxException("unexpected )");
      }
      group = enclosing.remove(enclosing.size() - 1);
      result.append(')');
    } else if (cursor.skip('|')) {
      result.append(group.hasChoice() ? "|" : "|" + NO_CHARACTER + "|");
      group = new Group(group.ignoreCase(), true);
    } else if ("^$.*+?{,}0123456789".indexOf(cursor.peek()) >= 0) {
      result.append(cursor.next());
    } else if (!rewriteSpecialEscape()) {
      append(reader().read());
    }
  }

  /** Handles the escapes that do not stand for one character, and returns whether one came. */
  private boolean rewriteSpecialEscape() {
    int start = cursor.position();
    char letter = cursor.skip('\\') ? cursor.next() : '\0';
    switch (letter) {
      case 'A', 'z', 'b', 'B' -> result.append('\\').append(letter);
      case 'C' -> throw WarpException.unsupported("\\C, one byte, in a regular expression");
      case 'Q' -> {
        // An empty quotation still keeps apart what is on its two sides.
        result.append("(?)");
        while (!cursor.atEnd() && !skip("\\E")) {
          append(reader().readQuoted());
        }
      }
      default -> {
        cursor.moveTo(start);
        return false;
      }
    }
    return true;
  }

  private void openGroup() {
    enclosing.add(group);
    group = new Group(group.ignoreCase(), false);
    if (skip("?P<")) {
      skipGroupName();
    } else if (cursor.skip('?')) {
      rewriteFlags();
      return;
    }
    result.append('(');
  }

  /** Groups are used by number. RE2/J would refuse names that are repeated or not ASCII. */
  private void skipGroupName() {
    do {
      char next = cursor.next();
      if (next < 0x80 && next != '_' && TextCursor.digitValue(next, 36) < 0) {
        throw new PatternSyntaxException("invalid named capture");
      }
    } while (!cursor.skip('>'));
  }

  /** Takes the flag for case out of {@code (?flags-flags)} or {@code (?flags-flags:}. */
  private void rewriteFlags() {
    String set = readFlags();
    boolean clears = cursor.skip('-');
    String cleared = clears ? readFlags() : "";
    char end = cursor.next();
    if ((end != ':' && end != ')') || (clears && cleared.isEmpty())) {
      throw new PatternSyntaxException("invalid or unsupported Perl syntax");
    }
    boolean ignoreCase = (group.ignoreCase() || set.contains("i")) && !cleared.contains("i");
    boolean hasChoice = end == ')' && enclosing.remove(enclosing.size() - 1).hasChoice();
    group = new Group(ignoreCase, hasChoice);
    String stillCleared = cleared.replace("i", "");
    result.append("(?").append(set.replace("i", ""));
    result.append(stillCleared.isEmpty() ? "" : "-").append(stillCleared).append(end);
  }

  private String readFlags() {
    int start = cursor.position();
    while ("imsU".indexOf(cursor.peek()) >= 0) {
      cursor.next();
    }
    return pattern.substring(start, cursor.position());
  }

  private boolean skip(String expected) {
    boolean found = pattern.startsWith(expected, cursor.position());
    cursor.moveTo(cursor.position() + (found ? expected.length() : 0));
    return found;
  }

  private ClassReader reader() {
    return new ClassReader(pattern, cursor, group.ignoreCase());
  }

  private void append(CodePointSet set) {
    List<CodePointSet.Range> ranges = set.ranges();
    if (ranges.size() == 1 && ranges.get(0).first() == ranges.get(0).last()) {
      appendCharacter(ranges.get(0).first());
    } else {
      result.append('[').append(NO_CHARACTER);
      for (CodePointSet.Range range : ranges) {
        appendCharacter(range.first());
        result.append('-');
        appendCharacter(range.last());
      }
      result.append(']');
    }
    RegexLimits.require(result.length() <= MAX_LENGTH);
  }

  private void appendCharacter(int codePoint) {
    boolean isSurrogate = codePoint >= 0xD800 && codePoint <= 0xDFFF;
    if (codePoint < 0x80 ? TextCursor.digitValue((char) codePoint, 36) >= 10 : !isSurrogate) {
      result.appendCodePoint(codePoint);
    } else {
      result.append("\\x{").append(Integer.toHexString(codePoint)).append('}');
    }
  }
}
