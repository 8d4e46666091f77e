package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSBoolean;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.Demand;
import org.warpsql.io.Destination;
import org.warpsql.io.Entries;
import org.warpsql.io.LoadOptions;
import org.warpsql.io.OpenFile;
import org.warpsql.io.RowGroups;
import org.warpsql.io.TypedReader;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** A Parquet file of which only the footer has been read. */
final class ParquetOutline implements OpenFile, RowGroups {
  private final Origin origin;
  private final Feed feed;
  private final Input.Part schema;
  private final Input.Groups groups;
  private final LoadOptions options;
  private final MemoryScope memory;
  private final TypedReader source;
  private final Table outline;

  ParquetOutline(
      Origin origin,
      Feed feed,
      Input.Part schema,
      Input.Groups groups,
      LoadOptions options,
      MemoryScope memory) {
    this.origin = origin;
    this.feed = feed;
    this.schema = schema;
    this.groups = groups;
    this.options = options;
    this.memory = memory;
    Destination destination = new Destination(memory, options, null);
    Reading empty = new Reading(feed, destination);
    empty.start(schema.getColumns(), false);
    source = empty.typed();
    outline = memory.adopt(destination.complete(0).finish());
    destination.warnings().forEach(origin::warn);
  }

  @Override
  public String url() {
    return origin.url();
  }

  @Override
  public void warn(String warning) {
    origin.warn(warning);
  }

  @Override
  public Table table() {
    return outline;
  }

  @Override
  public boolean isOutline() {
    return true;
  }

  @Override
  public Task<Table> read(@Nullable Plan plan) {
    Demand demand = plan == null ? null : new Demand(plan, outline);
    List<Field> fields = outline.fields();
    List<String> needed = new ArrayList<>();
    for (int column = 0; column < fields.size(); column++) {
      if (demand == null || demand.needsColumn(column)) {
        needed.add(fields.get(column).name());
      }
    }
    int rows = selectGroups(demand);
    if (needed.isEmpty()) {
      return () -> withAllColumns(List.of(), rows);
    }
    LoadOptions narrowed = new LoadOptions(needed, options.types(), options.nestedAsJson());
    Destination destination = new Destination(memory, narrowed, null);
    Reading reading = new Reading(feed, destination);
    reading.start(schema.getColumns(), true);
    return Tasks.map(
        origin.blamed(reading),
        fetched -> {
          destination.warnings().forEach(origin::warn);
          return withAllColumns(memory.adopt(fetched).columns(), rows);
        });
  }

  /** Tells the reader which groups to pass over, and returns the rows of the others. */
  private int selectGroups(@Nullable Demand demand) {
    boolean[] needed = demand == null ? null : demand.neededGroups(this);
    double rows = 0;
    for (int group = 0; group < count(); group++) {
      boolean wanted = needed == null || needed[group];
      groups.getWanted().set(group, JSBoolean.valueOf(wanted));
      rows += wanted ? rowCount(group) : 0;
    }
    if (rows > Table.MAX_ROWS) {
      throw new WarpException(ErrorCode.LIMIT, "The query needs over " + Table.MAX_ROWS + " rows");
    }
    return (int) rows;
  }

  private Table withAllColumns(List<Column> fetched, int rows) {
    Map<Field, Column> byField = new HashMap<>();
    fetched.forEach(column -> byField.put(column.field(), column));
    List<Column> columns = new ArrayList<>();
    for (Field field : outline.fields()) {
      Column column = byField.get(field);
      columns.add(column != null ? column : memory.adopt(Column.ofNulls(memory, field, rows)));
    }
    columns.forEach(Column::retain);
    return memory.adopt(new Table(columns, rows));
  }

  @Override
  public int count() {
    return groups.getRowCounts().getLength();
  }

  @Override
  public double rowCount(int group) {
    return groups.getRowCounts().get(group).doubleValue();
  }

  @Override
  public Vector bounds(int column) {
    int index = statisticsOf(column);
    SqlType type = outline.columns().get(column).field().type();
    if (index < 0) {
      return Vector.constant(type, null);
    }
    Input.Part bounds = groups.bounds(index);
    Entries entries = Translation.entries(Objects.requireNonNull(bounds.getEntries()), type);
    return entries.gather(bounds.getIndexes().toJavaArray(), 2 * count());
  }

  @Override
  public double nullCount(int column, int group) {
    int index = statisticsOf(column);
    return index < 0 ? -1 : groups.nullCount(index, group);
  }

  /** Returns the file's column whose statistics hold for one of the table, or -1. */
  private int statisticsOf(int column) {
    Field field = outline.columns().get(column).field();
    int index = source.indexOf(field.name());
    boolean asStored = source.type(index).equals(field.type());
    return asStored && !schema.getColumns().get(index).isNested() ? index : -1;
  }
}
