package org.warpsql.bundle;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.warpsql.common.Host;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;

/** Copies an answer into the {@code ResultData} of protocol.ts: arrays that the page can own. */
public final class ResultEncoder implements Task<JSObject> {
  private static final int VALUES_PER_STEP = 1 << 16;

  private final List<Batch> batches;
  private final JSObject warnings;
  private final QueryContext context;
  private final double startTime;
  private final String timeZone;
  private final List<ColumnEncoder> columns = new ArrayList<>();
  private int nextBatch;
  private int rows;

  public ResultEncoder(
      QueryResult result,
      JSObject warnings,
      QueryContext context,
      double startTime,
      String timeZone) {
    this.timeZone = timeZone;
    this.batches = result.batches();
    this.warnings = warnings;
    this.context = context;
    this.startTime = startTime;
    int rowCount = result.rowCount();
    for (Field field : result.fields()) {
      columns.add(new ColumnEncoder(field, rowCount, context.memory()));
    }
  }

  @Override
  public @Nullable JSObject step() {
    int budget = VALUES_PER_STEP;
    while (nextBatch < batches.size()) {
      if (budget <= 0) {
        return null;
      }
      Batch batch = batches.get(nextBatch++);
      for (int index = 0; index < columns.size() && !batch.isEmpty(); index++) {
        columns.get(index).write(rows, batch.column(index), batch.rowCount());
        budget -= batch.rowCount();
      }
      rows += batch.rowCount();
    }
    return finish();
  }

  private JSObject finish() {
    JSArray<JSObject> encoded = new JSArray<>();
    for (ColumnEncoder column : columns) {
      encoded.push(column.finish(rows));
    }
    PlainObject result = PlainObject.create();
    result.set("numRows", rows);
    result.set("timeZone", timeZone);
    result.set("columns", encoded);
    result.set("warnings", warnings);
    result.set("profile", Reports.profile(context.profile(), Host.get().now() - startTime));
    return result;
  }
}
