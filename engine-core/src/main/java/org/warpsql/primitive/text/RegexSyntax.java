package org.warpsql.primitive.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the common part of RE2's syntax: literals, ASCII classes, the dot, anchors, groups,
 * alternatives and repeats. The pattern is known to be valid. Anything else is declined.
 */
final class RegexSyntax {
  static final int UNBOUNDED = -1;

  /** A part of a pattern. */
  sealed interface Node {}

  /** One code point, as its bytes. */
  record Literal(String text) implements Node {}

  /** One code point of a set, which is a flag for each first byte. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record OneOf(boolean[] members) implements Node {}

  record Anchor(boolean atStart) implements Node {}

  record Sequence(List<Node> parts) implements Node {}

  record Either(Node first, Node second) implements Node {}

  record Group(int number, Node body) implements Node {}

  record Repeat(Node body, int least, int most, boolean greedy) implements Node {}

  private final String pattern;
  private final boolean dotTakesAll;
  private int position;
  private int groups;
  private boolean declined;

  private RegexSyntax(String pattern, boolean dotTakesAll) {
    this.pattern = pattern;
    this.dotTakesAll = dotTakesAll;
  }

  /** Returns the whole pattern as a group whose number is that of the groups within it, or null. */
  static @Nullable Group parse(String pattern, boolean dotTakesAll) {
    RegexSyntax parser = new RegexSyntax(pattern, dotTakesAll);
    Node body = parser.alternatives();
    boolean whole = !parser.declined && parser.position == pattern.length();
    return whole && parser.groups < RegexProgram.MAX_GROUPS ? new Group(parser.groups, body) : null;
  }

  private Node alternatives() {
    List<Node> parts = new ArrayList<>();
    while (!declined && position < pattern.length() && peek() != '|' && peek() != ')') {
      parts.add(repeated(atom()));
    }
    return skip("|") ? new Either(new Sequence(parts), alternatives()) : new Sequence(parts);
  }

  private Node repeated(Node atom) {
    if (skip("*")) {
      return new Repeat(atom, 0, UNBOUNDED, !skip("?"));
    }
    if (skip("+")) {
      return new Repeat(atom, 1, UNBOUNDED, !skip("?"));
    }
    if (skip("?")) {
      return new Repeat(atom, 0, 1, !skip("?"));
    }
    if (!skip("{")) {
      return atom;
    }
    int least = number();
    int most = skip(",") ? number() : least;
    declined |= least == UNBOUNDED || !skip("}");
    return new Repeat(atom, least, most, !skip("?"));
  }

  private Node atom() {
    if (skip("(")) {
      int number = skip("?:") ? 0 : ++groups;
      Node body = alternatives();
      declined |= !skip(")");
      return number == 0 ? body : new Group(number, body);
    }
    if (skip("[")) {
      return bracket();
    }
    if (skip(".")) {
      return new OneOf(inverse(dotTakesAll ? setOf("") : setOf("\n\n")));
    }
    if (peek() == '^' || peek() == '$') {
      return new Anchor(pattern.charAt(position++) == '^');
    }
    declined |= "*+?{".indexOf(peek()) >= 0;
    boolean[] named = namedClass();
    return named != null
        ? new OneOf(named)
        : new Literal(new StringBuilder().appendCodePoint(character()).toString());
  }

  private Node bracket() {
    boolean negated = skip("^");
    boolean[] members = setOf("");
    do {
      declined |= position == pattern.length() || peek() == '[';
      boolean[] named = namedClass();
      if (named != null) {
        declined |= peek() == '-' && !pattern.startsWith("-]", position);
        for (int first = 0; first < members.length; first++) {
          members[first] |= named[first];
        }
      } else {
        int low = character();
        int high = !pattern.startsWith("-]", position) && skip("-") ? character() : low;
        declined |= high > 0x7F;
        for (int member = low; member <= Math.min(high, 0x7F); member++) {
          members[member] = true;
        }
      }
    } while (!declined && !skip("]"));
    return new OneOf(negated ? inverse(members) : members);
  }

  private boolean @Nullable [] namedClass() {
    int kind =
        peek() == '\\' && position + 1 < pattern.length()
            ? "dwsDWS".indexOf(pattern.charAt(position + 1))
            : -1;
    if (kind < 0) {
      return null;
    }
    position += 2;
    boolean[] members = setOf(List.of("09", "09AZaz__", "\t\n\f\r  ").get(kind % 3));
    return kind < 3 ? members : inverse(members);
  }

  private int character() {
    boolean escaped = skip("\\");
    if (position == pattern.length()) {
      declined = true;
      return 0;
    }
    int codePoint = pattern.codePointAt(position);
    position += Character.charCount(codePoint);
    if (escaped && "tnr".indexOf(codePoint) >= 0) {
      return "\t\n\r".charAt("tnr".indexOf(codePoint));
    }
    declined |= escaped && (codePoint > 0x7F || setOf("09AZaz")[codePoint]);
    return codePoint;
  }

  private int number() {
    int value = UNBOUNDED;
    declined |=
        peek() == '0'
            && position + 1 < pattern.length()
            && "},".indexOf(pattern.charAt(position + 1)) < 0;
    for (; peek() >= '0' && peek() <= '9' && value < 1000; position++) {
      value = 10 * Math.max(0, value) + (peek() - '0');
    }
    return value;
  }

  /** Takes the first and the last member of each range. */
  private static boolean[] setOf(String ranges) {
    boolean[] members = new boolean[256];
    for (int range = 0; range < ranges.length(); range += 2) {
      for (int member = ranges.charAt(range); member <= ranges.charAt(range + 1); member++) {
        members[member] = true;
      }
    }
    return members;
  }

  private static boolean[] inverse(boolean[] members) {
    for (int first = 0; first < members.length; first++) {
      members[first] = !members[first];
    }
    return members;
  }

  private char peek() {
    return position < pattern.length() ? pattern.charAt(position) : 0;
  }

  private boolean skip(String text) {
    boolean found = pattern.startsWith(text, position);
    position += found ? text.length() : 0;
    return found;
  }
}
