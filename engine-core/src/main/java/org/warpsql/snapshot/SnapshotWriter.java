package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.common.WarpException;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** A catalog as it was at one moment, to be written while the catalog goes on changing. */
public final class SnapshotWriter {
  private final Workspace work;
  private final List<Item> items = new ArrayList<>();
  private double tableBytes;

  /** One entry of the file. That of a table still lacks its row groups. */
  private record Item(FieldWriter definition, String path, @Nullable Table rows) {}

  /**
   * Takes a snapshot of what is committed, which lives as long as the workspace. It copies no row.
   */
  public SnapshotWriter(Workspace work, Catalog catalog) {
    this.work = work;
    // A new connection sees what is committed, and its temporary schema is empty.
    for (Schema schema : new Catalog(catalog).schemas()) {
      if (!schema.name().equals(Catalog.DEFAULT_SCHEMA)) {
        add(EntryKind.SCHEMA, schema, "", null);
      }
      for (Field type : schema.types().values()) {
        SavedTypes.write(add(EntryKind.TYPE, schema, type.name(), null), type.type());
      }
      schema.sequences().values().forEach(sequence -> add(schema, sequence));
      schema
          .macros()
          .forEach(
              (name, macro) ->
                  add(EntryKind.MACRO, schema, name, null).text(macro.statement().definition()));
      schema.entries().forEach(entry -> add(schema, entry));
    }
  }

  /** Returns the bytes that the tables take in memory, which is near the size of the file. */
  public double tableBytes() {
    return tableBytes;
  }

  public Task<?> write(ByteSink sink) {
    BlockWriter out = new BlockWriter(work, sink);
    return out.begin()
        .then(begun -> Tasks.each(items, item -> write(item, sink, out)))
        .then(written -> out.end());
  }

  private void add(Schema schema, Sequence sequence) {
    Sequence.Options options = sequence.options();
    BigInteger last = sequence.last();
    add(EntryKind.SEQUENCE, schema, sequence.name(), null)
        .integer(options.start())
        .integer(options.increment())
        .integer(options.least())
        .integer(options.greatest())
        .flag(options.cycles())
        .flag(last != null)
        .integer(last == null ? options.start() : last);
  }

  private void add(Schema schema, Entry entry) {
    if (entry instanceof Entry.ViewEntry view) {
      FieldWriter out = add(EntryKind.VIEW, schema, view.name(), null);
      SavedTypes.write(out, view.fields());
      out.text(view.statement().definition());
    } else if (entry instanceof Entry.TableEntry table) {
      Table rows = work.memory().hold(table.table());
      tableBytes += rows.sizeInBytes();
      FieldWriter out = add(EntryKind.TABLE, schema, table.name(), rows);
      SavedTypes.write(out, table.fields());
      SavedRules.write(out, table.rules());
    } else {
      throw WarpException.unsupported("Saving \"" + entry.name() + "\"");
    }
  }

  private FieldWriter add(EntryKind kind, Schema schema, String name, @Nullable Table rows) {
    FieldWriter definition = new FieldWriter().text(kind.name()).text(schema.name()).text(name);
    items.add(new Item(definition, schema.name() + "." + name, rows));
    return definition;
  }

  private Task<?> write(Item item, ByteSink sink, BlockWriter out) {
    FieldWriter definition = item.definition();
    Table table = item.rows();
    if (table == null) {
      return out.write(definition);
    }
    List<RowGroup> groups = RowGroup.plan(table.rowCount(), sink.earlierGroups(item.path()));
    int[] ends = new int[groups.size()];
    Arrays.setAll(ends, group -> groups.get(group).end());
    sink.noteGroups(item.path(), ends);
    return out.write(definition.list(groups, group -> definition.word(group.rows())))
        .then(
            written ->
                Tasks.each(
                    table.columns(),
                    column ->
                        work.withScratch(
                            scratch ->
                                ColumnWriter.write(scratch, column, groups, out)
                                    .map(done -> column))));
  }
}
