package org.warpsql.runtime;

import java.util.List;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;

/** A statement's answer. Its text may be codes, so read it before the call's memory is closed. */
public record QueryResult(List<Field> fields, List<Batch> batches) {
  public int rowCount() {
    int rows = 0;
    for (Batch batch : batches) {
      rows += batch.rowCount();
    }
    return rows;
  }
}
