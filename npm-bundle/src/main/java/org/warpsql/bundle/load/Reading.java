package org.warpsql.bundle.load;

import java.util.ArrayList;
import java.util.List;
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

/** Passes a source's parts to the reader for its format, then finishes the table. */
final class Reading implements Task<Table> {
  private final Feed feed;
  private final Destination destination;
  private final TypedReader typed;
  private @Nullable TextReader text;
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
    if (ended) {
      return text == null ? typed.step() : text.step();
    }
    Input.Part part = feed.step();
    if (part != null) {
      accept(part);
    }
    return null;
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
      if (refusing && column.isNested()) {
        destination.checkNested(name);
      }
      if (refusing && column.getUnsupported() != null) {
        throw WarpException.unsupported(
            "Column \"" + name + "\" has the type " + column.getUnsupported() + ", which");
      }
      boolean exact =
          column.hasNanoseconds() && SqlType.TIMESTAMP_NS.equals(destination.requiredType(name));
      column.setAsNanoseconds(exact);
      typed.start(index, exact ? SqlType.TIMESTAMP_NS : Translation.type(column));
    }
  }

  private void append(Input.Part part) {
    int column = part.getColumn();
    Input.Values entries = part.getEntries();
    if (entries != null) {
      typed.setEntries(column, Translation.entries(entries, typed.type(column)));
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
