package org.warpsql.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.warpsql.io.json.JsonReader;
import org.warpsql.io.text.TextReader;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.HeapAllocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** What a text reader made of some bytes. Reading checks that no memory is left in use. */
record Loaded(List<String> columns, List<List<String>> rows, List<String> warnings) {
  static final String NULL = "∅";
  static final Function<Destination, TextReader> JSON = to -> new JsonReader(to, null);

  static Loaded read(
      byte[] bytes, int pieceBytes, LoadOptions options, Function<Destination, TextReader> open) {
    Allocator allocator = new HeapAllocator(1e9);
    try (MemoryScope memory = new MemoryScope(allocator)) {
      Destination destination = new Destination(memory, options, null);
      TextReader reader = open.apply(destination);
      for (int start = 0; start < bytes.length; start += pieceBytes) {
        reader.feed(Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + pieceBytes)));
      }
      reader.end();
      Table table = reader.step();
      while (table == null) {
        table = reader.step();
      }
      return of(memory.adopt(table), destination.warnings());
    } finally {
      assertEquals(0, allocator.usedBytes());
    }
  }

  private static Loaded of(Table table, List<String> warnings) {
    List<String> columns = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    int[] all = new int[table.rowCount()];
    for (int row = 0; row < all.length; row++) {
      all[row] = row;
      rows.add(new ArrayList<>());
    }
    for (Column column : table.columns()) {
      columns.add(column.field().name() + " " + column.field().type());
      Vector values = column.gather(all, 0, all.length);
      for (int row = 0; row < all.length; row++) {
        rows.get(row).add(values.isNull(row) ? NULL : ValueText.format(values, row));
      }
    }
    return new Loaded(columns, rows, warnings);
  }

  /** Returns the columns and then each row, as in {@code a BIGINT|b VARCHAR; 1|x; 2|∅}. */
  String text() {
    return String.join("|", columns)
        + rows.stream().map(row -> "; " + String.join("|", row)).collect(Collectors.joining());
  }
}
