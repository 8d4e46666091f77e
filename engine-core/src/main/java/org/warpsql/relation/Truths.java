package org.warpsql.relation;

import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Domain;
import org.warpsql.type.SqlType;

/** Makes attributes of bits. */
public final class Truths {
  private Truths() {}

  /** Returns TRUE in the rows whose bits are set, and NULL in the others. */
  public static Task<Attribute> of(Workspace work, Bitmap bits) {
    return Gather.store(work, SqlType.BOOLEAN, Domain.counting(1), bits.asDigit(), bits.rowCount())
        .map(Attribute.Stored::new);
  }
}
