package org.warpsql.io.text;

import org.warpsql.common.Host;
import org.warpsql.function.Casts;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Reads what SQL's cast from text reads, for a column whose type is given. */
record CastFormat(SqlType type) implements ValueFormat {
  @Override
  public boolean parse(byte[] bytes, int start, int end, Vector target, int slot) {
    String text = Host.get().decodeUtf8(bytes, start, end - start);
    Vector value = Casts.cast(Vector.constant(SqlType.VARCHAR, text), 1, type, true);
    target.copy(slot, value, 0);
    return !value.isNull(0);
  }
}
