package org.warpsql.function.cast;

import java.util.HashMap;
import java.util.Map;
import org.warpsql.type.SqlType;

/** Finds the labels of an ENUM. The last type is kept, since a cast asks again for each batch. */
final class EnumPositions {
  private static SqlType last = SqlType.NULL;
  private static Map<String, Integer> lastPositions = Map.of();

  private EnumPositions() {}

  /** Returns the position of each label. */
  static Map<String, Integer> of(SqlType type) {
    if (!type.equals(last)) {
      Map<String, Integer> positions = new HashMap<>();
      type.fields().forEach(label -> positions.put(label.name(), positions.size()));
      lastPositions = positions;
      last = type;
    }
    return lastPositions;
  }
}
