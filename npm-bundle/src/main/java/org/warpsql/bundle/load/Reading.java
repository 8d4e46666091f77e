package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int8Array;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.TypedReader;
import org.warpsql.io.csv.CsvReader;
import org.warpsql.io.json.JsonReader;
import org.warpsql.io.text.TextReader;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Passes a source's parts to the reader for its format, then finishes the table. */
final class Reading implements Task<Table> {
  private final Feed feed;
  private final Destination destination;
  private final TypedReader typed;
  private @Nullable TextReader text;
  private final Map<Integer, NestedColumn> nested = new HashMap<>();
  private @Nullable Task<Input.Part> waiting;
  private boolean ended;

  Reading(Feed feed, Destination destination) {
    this.feed = feed;
    this.destination = destination;
    typed = new TypedReader(destination);
  }

  TypedReader typed() {
    return typed;
  }

  int rowCount() {
    return text == null ? typed.rowCount() : text.rowCount();
  }

  /** Returns the table with a reference for the caller, or null to be called again. */
  @Override
  public @Nullable Table step() {
    if (waiting != null) {
      waiting = waiting.step() == null ? waiting : null;
      return null;
    }
    if (ended) {
      return text == null ? typed.step() : text.step();
    }
    Input.Part part = feed.step();
    if (part == null) {
      return null;
    }
    if (needsExtras(part)) {
      waiting =
          feed.extras()
              .map(
                  fetched -> {
                    accept(part);
                    return part;
                  });
    } else {
      accept(part);
    }
    return null;
  }

  /** A load cannot start again, so it asks for the extras before the part that needs them. */
  private boolean needsExtras(Input.Part part) {
    if (part.getKind().equals("schema")) {
      boolean needed = destination.requires(Reading::isBeyondCore);
      JSArray<Input.SourceColumn> columns = part.getColumns();
      for (int index = 0; index < columns.getLength(); index++) {
        needed |= columns.get(index).getChildren() != null;
      }
      return needed;
    }
    return part.getKind().equals("end")
        && text != null
        && (text.hasNestedValues() || destination.requires(Reading::isBeyondCore));
  }

  private static boolean isBeyondCore(SqlType type) {
    return type.isNested()
        || List.of(SqlType.JSON, SqlType.BIT, SqlType.BIGNUM, SqlType.TIMETZ).contains(type);
  }

  void accept(Input.Part part) {
    switch (part.getKind()) {
      case "csv" ->
          text =
              new CsvReader(destination, Translation.csvOptions(part.getCsv(), part.getEncoding()));
      case "json" -> text = new JsonReader(destination, part.getEncoding());
      case "schema" -> start(part.getColumns(), true);
      case "rows" -> append(part);
      case "end" -> end(part);
      default -> {
        if (text != null) {
          text.feed(((Int8Array) part.getBytes()).toJavaArray());
          feed.input().report(text.rowCount(), false);
        }
      }
    }
  }

  /**
   * Starts the columns that the options select.
   *
   * @param refusing whether to refuse a column that cannot be loaded, as is right if it has rows
   */
  void start(JSArray<Input.SourceColumn> columns, boolean refusing) {
    List<String> names = new ArrayList<>();
    for (int index = 0; index < columns.getLength(); index++) {
      names.add(columns.get(index).getName());
    }
    typed.nameColumns(names);
    for (int index = 0; index < names.size(); index++) {
      Input.SourceColumn column = columns.get(index);
      String name = typed.name(index);
      boolean wanted = destination.wants(name);
      column.setWanted(wanted);
      if (!wanted) {
        continue;
      }
      if (refusing && column.getUnsupported() != null) {
        throw WarpException.unsupported(
            "Column \"" + name + "\" has the type " + column.getUnsupported() + ", which");
      }
      SqlType own = Translation.type(column);
      SqlType finer =
          own.equals(SqlType.TIME) ? SqlType.of(TypeKind.TIME_NS) : SqlType.TIMESTAMP_NS;
      boolean exact = column.hasNanoseconds() && finer.equals(destination.requiredType(name));
      column.setAsNanoseconds(exact);
      typed.start(index, exact ? finer : own);
      if (typed.type(index).isNested()) {
        nested.put(index, NestedColumn.of(typed.type(index), destination.memory()));
      }
    }
  }

  private void append(Input.Part part) {
    int column = part.getColumn();
    Input.Values entries = part.getEntries();
    if (entries != null) {
      NestedColumn packer = nested.get(column);
      try {
        SqlType type = typed.type(column);
        typed.setEntries(
            column, packer == null ? Translation.entries(entries, type) : packer.entries(entries));
      } catch (WarpException failure) {
        throw typed.inColumn(column, failure);
      }
    }
    typed.append(column, part.getIndexes().toJavaArray());
    if (typed.isLast(column)) {
      feed.input().report(typed.rowCount(), false);
    }
  }

  private void end(Input.Part part) {
    ended = true;
    Translation.texts(part.getWarnings()).forEach(destination::warn);
    if (text != null) {
      text.end();
    }
    feed.input().report(rowCount(), true);
  }
}
