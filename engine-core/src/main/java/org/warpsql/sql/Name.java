package org.warpsql.sql;

import java.util.List;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;

/** A dotted name, each part as it was spelled. */
public record Name(List<String> parts, Position position) {
  /** Returns the form in which names are compared. */
  public static String fold(String name) {
    return Identifiers.fold(name);
  }

  /** Returns whether two spellings are one name. */
  public static boolean same(String left, String right) {
    return Identifiers.same(left, right);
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
