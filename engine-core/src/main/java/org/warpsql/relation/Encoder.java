package org.warpsql.relation;

import java.util.Iterator;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Gives codes to values. */
final class Encoder {
  private Encoder() {}

  /** Text that still has the codes of a stored dictionary keeps them. */
  static Task<Column> encode(Workspace work, Vector vector, int count) {
    if (vector instanceof TextVector text && text.dictionary() instanceof Dictionary dictionary) {
      Buffer codes = work.words(count);
      int[] rows = codes.ints();
      for (int row = 0; row < count; row++) {
        rows[row] = text.isNull(row) ? -1 : text.code(row) - 1;
      }
      return Gather.store(
          work,
          vector.type(),
          Domain.of(dictionary),
          Digit.ofIds(new RowList(codes, count, true), dictionary.size()),
          count);
    }
    ColumnBuilder builder = ColumnBuilder.create(work.memory(), new Field("", vector.type()));
    int stride = vector instanceof TextVector ? Batch.SIZE : Table.SEGMENT_ROWS;
    return Tasks.until(
            () -> {
              builder.append(
                  vector, builder.rowCount(), Math.min(stride, count - builder.rowCount()));
              return builder.rowCount() == count;
            },
            builder)
        .then(filled -> finish(work, builder));
  }

  /** Encodes the rows of several attributes, one after the other, in a domain of their own. */
  static Task<Column> encode(
      Resolver resolver, SqlType type, List<Attribute> parts, List<Integer> rowCounts) {
    ColumnBuilder builder = ColumnBuilder.create(resolver.work().memory(), new Field("", type));
    Iterator<Integer> counts = rowCounts.iterator();
    return Tasks.each(
            parts,
            part -> resolver.values(part).then(reader -> append(builder, reader, counts.next())))
        .then(filled -> finish(resolver.work(), builder));
  }

  private static Task<ColumnBuilder> append(
      ColumnBuilder builder, ValueReader reader, int rowCount) {
    int start = builder.rowCount();
    return Tasks.until(
        () -> {
          int first = builder.rowCount() - start;
          int count = ValueReader.sizeAt(first, rowCount);
          builder.append(reader.read(first, count), 0, count);
          return first + count == rowCount;
        },
        builder);
  }

  private static Task<Column> finish(Workspace work, ColumnBuilder builder) {
    return Tasks.map(builder::finishStep, work.memory()::adopt);
  }
}
