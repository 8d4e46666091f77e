package org.warpsql.sql;

import java.util.List;
import org.warpsql.common.Position;

/** A dotted name, each part as it was spelled. */
public record Name(List<String> parts, Position position) {
  /** Returns the form in which names are compared: only ASCII letters lose their case. */
  public static String fold(String name) {
    char[] folded = null;
    for (int index = 0; index < name.length(); index++) {
      char letter = name.charAt(index);
      if (letter >= 'A' && letter <= 'Z') {
        if (folded == null) {
          folded = name.toCharArray();
        }
        folded[index] = (char) (letter - 'A' + 'a');
      }
    }
    return folded == null ? name : new String(folded);
  }

  /** Returns whether two spellings are one name. */
  public static boolean same(String left, String right) {
    return left.length() == right.length() && fold(left).equals(fold(right));
  }

  public String last() {
    return parts.get(parts.size() - 1);
  }

  /** Returns the parts before the last. */
  public List<String> qualifier() {
    return parts.subList(0, parts.size() - 1);
  }

  @Override
  public String toString() {
    return String.join(".", parts);
  }
}
