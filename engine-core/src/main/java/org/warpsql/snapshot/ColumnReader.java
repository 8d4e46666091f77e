package org.warpsql.snapshot;

import java.util.List;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Reads what {@link ColumnWriter} wrote. */
final class ColumnReader {
  private ColumnReader() {}

  /** Gives the column, which belongs to the workspace. */
  static Task<Column> read(Workspace work, BlockReader in, Field field, List<RowGroup> groups) {
    return work.withScratch(
            scratch -> in.fields().then(header -> read(scratch, in, header, field, groups)))
        .map(work.memory()::adopt)
        .then(
            column ->
                SavedValues.hasGaps(field.type())
                    ? Tasks.fold(column, groups, ColumnReader::checkGaps)
                    : Tasks.done(column));
  }

  private static Task<Column> checkGaps(Column column, RowGroup group) {
    SavedValues.checkGaps(column.read(group.start(), group.rows()), group.rows());
    return Tasks.done(column);
  }

  /** Gives the column, with a reference for the caller. */
  private static Task<Column> read(
      Workspace work, BlockReader in, FieldReader header, Field field, List<RowGroup> groups) {
    SqlType type = field.type();
    int encoding = header.octet();
    if (encoding == Format.DICTIONARY && SavedValues.hasDictionary(type)) {
      return new DictionaryReader(work, in, header, field, RowGroup.rowCount(groups)).read(groups);
    }
    if (encoding == Format.DOUBLES && type.isFloatingPoint()) {
      header.end();
      return DoublePages.read(work, in, groups, field);
    }
    Format.check(
        encoding == Format.INTEGERS && !SavedValues.hasDictionary(type),
        "a column's encoding does not suit its type");
    Domain domain = IntegerRange.read(header, type).domain();
    if (domain.planeCount() > 2) {
      header.end();
      return WidePages.read(work, in, groups, field, domain);
    }
    return new CodePageReader(work, header, groups)
        .read(in, field, domain, domain.maximumCode().longValue(), null);
  }
}
