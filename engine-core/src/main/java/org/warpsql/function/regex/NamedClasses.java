package org.warpsql.function.regex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.function.Words;

/** The classes that a pattern can name. Each method returns null for a name that RE2 lacks. */
final class NamedClasses {
  private static final List<String> CATEGORIES =
      Words.of(
          "Cc Cf Co Cs L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps"
              + " S Sc Sk Sm So Z Zl Zp Zs");

  /** Unicode assigns nothing between these, and above them only the planes for private use. */
  private static final int[][] ASSIGNED = {{0, 0x3FFFF}, {0xE0000, 0xE0FFF}};

  private static final int[][] PRIVATE_PLANES = {{0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}};
  private static final Map<String, CodePointSet> UNICODE = new HashMap<>();

  private NamedClasses() {}

  /** Returns the class of an escape such as {@code \d}, given its letter in lower case. */
  static @Nullable CodePointSet perl(char letter) {
    return switch (letter) {
      case 'd' -> posix("digit");
      case 'w' -> posix("word");
      case 's' -> ofPairs("\t\n\f\r  ");
      default -> null;
    };
  }

  /** Returns a class such as {@code [:alpha:]}. */
  static @Nullable CodePointSet posix(String name) {
    return switch (name) {
      case "alnum" -> ofPairs("09AZaz");
      case "alpha" -> ofPairs("AZaz");
      case "ascii" -> CodePointSet.of(0, 0x7F);
      case "blank" -> ofPairs("\t\t  ");
      case "cntrl" -> ofPairs("\0\37\177\177");
      case "digit" -> ofPairs("09");
      case "graph" -> ofPairs("!~");
      case "lower" -> ofPairs("az");
      case "print" -> ofPairs(" ~");
      case "punct" -> ofPairs("!/:@[`{~");
      case "space" -> ofPairs("\t\r  ");
      case "upper" -> ofPairs("AZ");
      case "word" -> ofPairs("09AZ__az");
      case "xdigit" -> ofPairs("09AFaf");
      default -> null;
    };
  }

  /** Returns a category or a script, by the host's Unicode tables. The set must not be changed. */
  static @Nullable CodePointSet unicode(String name) {
    if (name.equals("Any")) {
      return CodePointSet.of(0, Character.MAX_CODE_POINT);
    }
    return UNICODE.computeIfAbsent(name, key -> key.equals("C") ? others() : fromHost(key));
  }

  /** Unlike the host's, RE2's category of others leaves out what is not assigned. */
  private static CodePointSet others() {
    CodePointSet set = new CodePointSet();
    for (String category : CATEGORIES) {
      CodePointSet part = category.startsWith("C") ? fromHost(category) : null;
      if (part != null) {
        set.addAll(part);
      }
    }
    return set;
  }

  private static @Nullable CodePointSet fromHost(String name) {
    IntPredicate isMember = Host.get().unicodeClass(name, !CATEGORIES.contains(name));
    if (isMember == null) {
      return null;
    }
    CodePointSet set = new CodePointSet();
    for (int[] span : ASSIGNED) {
      for (int codePoint = span[0]; codePoint <= span[1]; codePoint++) {
        if (isMember.test(codePoint)) {
          set.add(codePoint, codePoint);
        }
      }
    }
    for (int[] plane : PRIVATE_PLANES) {
      if (isMember.test(plane[0])) {
        set.add(plane[0], plane[1]);
      }
    }
    return set;
  }

  /** Reads ranges that are written as their first and last characters. */
  private static CodePointSet ofPairs(String ends) {
    CodePointSet set = new CodePointSet();
    for (int index = 0; index < ends.length(); index += 2) {
      set.add(ends.charAt(index), ends.charAt(index + 1));
    }
    return set;
  }
}
