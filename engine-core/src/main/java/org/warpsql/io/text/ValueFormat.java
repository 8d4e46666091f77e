package org.warpsql.io.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** One way to read a column's spellings as a type. It remembers what it has seen of the column. */
public interface ValueFormat {
  SqlType type();

  /** Reads a trimmed spelling into a slot, or returns false if it is not of this format. */
  boolean parse(byte[] bytes, int start, int end, Vector target, int slot);

  /** Returns whether a column whose every spelling was read may be taken to be of this format. */
  default boolean isPlausible() {
    return true;
  }

  /** Says why the column cannot be read without more from the caller, or returns null. */
  default @Nullable String ambiguity() {
    return null;
  }

  /** Says what had to be guessed. */
  default List<String> guesses() {
    return List.of();
  }
}
