package org.warpsql.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** Reads what {@link DictionaryWriter} wrote. */
final class DictionaryReader {
  // A dictionary of text below both sizes is sorted again. A larger one keeps the file's order.
  private static final int FEW_TEXTS = 2048;
  private static final int FEW_BYTES = 1 << 18;

  private final Workspace work;
  private final BlockReader in;
  private final Field field;
  private final int size;
  private final int textBytes;

  /** Reads the rest of the column's header. */
  DictionaryReader(Workspace work, BlockReader in, FieldReader header, Field field, int rowCount) {
    this.work = work;
    this.in = in;
    this.field = field;
    size = header.upTo(rowCount);
    textBytes = header.upTo(SavedValues.isOwnText(field.type()) ? Integer.MAX_VALUE : 0);
    header.end();
  }

  /** Gives the column, with a reference for the caller. */
  Task<Column> read(List<RowGroup> groups) {
    if (SavedValues.isOwnText(field.type()) && (size >= FEW_TEXTS || textBytes >= FEW_BYTES)) {
      return in.expect(4.0 * size + textBytes)
          .then(present -> new TextPageReader(work, field.type(), size, textBytes).read(in))
          .then(dictionary -> readRows(groups, Domain.of(dictionary), null));
    }
    return readValues().then(values -> readRows(groups, values.domain(), codesOf(values)));
  }

  /** Makes a column with a row for each value, so that the engine encodes them in its own way. */
  private Task<Column> readValues() {
    ColumnBuilder builder = ColumnBuilder.create(work.memory(), field);
    return Tasks.repeat(
            builder,
            filled -> filled.rowCount() < size,
            filled ->
                in.fields()
                    .map(
                        page -> {
                          int count = page.count();
                          Format.check(
                              count > 0 && count <= size - filled.rowCount(),
                              "a page has a wrong number of values");
                          filled.append(ValueReader.read(page, field.type(), count), 0, count);
                          page.end();
                          return filled;
                        }))
        .then(filled -> Tasks.map(filled::finishStep, work.memory()::adopt));
  }

  private Buffer codesOf(Column values) {
    Buffer codes = work.zeroedWords(size + 1.0);
    for (int first = 0; first < size; first += Table.SEGMENT_ROWS) {
      Buffer plane = values.chunk(first >>> Table.SEGMENT_BITS).plane(0);
      plane.read(0, Math.min(Table.SEGMENT_ROWS, size - first), codes.ints(), first + 1);
    }
    return codes;
  }

  private Task<Column> readRows(List<RowGroup> groups, Domain domain, @Nullable Buffer codes) {
    return in.fields()
        .then(
            header ->
                new CodePageReader(work, header, groups).read(in, field, domain, size, codes));
  }
}
