package org.warpsql.io.text;

import org.warpsql.type.SqlType;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads true and false, in any case. Shorter spellings are as likely to be codes. */
final class BooleanFormat implements ValueFormat {
  @Override
  public SqlType type() {
    return SqlType.BOOLEAN;
  }

  @Override
  public boolean parse(byte[] bytes, int start, int end, Vector target, int slot) {
    boolean value = Ascii.isWord(bytes, start, end, "true");
    ((IntVector) target).set(slot, value ? 1 : 0);
    return value || Ascii.isWord(bytes, start, end, "false");
  }
}
