package org.warpsql.snapshot;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Chooses how a column is encoded in a file, and writes its header and its pages. */
final class ColumnWriter {
  private ColumnWriter() {}

  static Task<?> write(Workspace work, Column column, List<RowGroup> groups, BlockWriter out) {
    if (column.encoding() instanceof Encoding.Text text) {
      return new DictionaryWriter(work, column, text.dictionary(), out).write(groups);
    }
    if (column.encoding() instanceof Encoding.DoubleBits) {
      return writeDoubles(work, column, groups, out);
    }
    SqlType type = column.field().type();
    if (column.planeCount() > 2) {
      IntegerRange range = IntegerRange.of(column, column.minimumCode(), column.maximumCode());
      int words = range.domain().planeCount();
      if (words <= 2) {
        throw WarpException.internal("Column " + column.field().name() + " has needless planes");
      }
      return out.write(header(range, column))
          .then(written -> Tasks.each(groups, group -> WidePages.write(column, words, group, out)));
    }
    return CodePageWriter.survey(work, CodeReader.of(column), groups)
        .then(
            pages -> {
              IntegerRange range = IntegerRange.of(column, pages.leastCode(), pages.greatestCode());
              Task<?> written =
                  type.isFloatingPoint() && !range.suits(type)
                      ? writeDoubles(work, column, groups, out)
                      : pages.write(header(range, column), out);
              return written.map(done -> column);
            });
  }

  private static Task<?> writeDoubles(
      Workspace work, Column column, List<RowGroup> groups, BlockWriter out) {
    return out.write(new FieldWriter().octet(Format.DOUBLES))
        .then(written -> DoublePages.write(work, column, groups, out));
  }

  /** What the reader would refuse is refused now, while the data is still in memory. */
  private static FieldWriter header(IntegerRange range, Column column) {
    Field field = column.field();
    if (range.count().signum() > 0 && !range.suits(field.type())) {
      throw new WarpException(
          ErrorCode.CONVERSION,
          "Column \"" + field.name() + "\" has a value outside the range of " + field.type());
    }
    FieldWriter header = new FieldWriter().octet(Format.INTEGERS);
    range.write(header);
    return header;
  }
}
