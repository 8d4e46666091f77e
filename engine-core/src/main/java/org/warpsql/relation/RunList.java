package org.warpsql.relation;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.RunLengths;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Runs;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/**
 * Stretches of a table's rows, in order, within which none of some columns changes.
 *
 * @param lastOffsets for each run, one less than its length
 */
public record RunList(RowList firstRows, RowList lastOffsets) {
  /** Bounds the number of runs in some segments of columns whose chunks know their runs. */
  public static double countAtMost(List<Column> columns, List<Integer> segments) {
    double count = 0;
    for (Column column : columns) {
      for (int segment : segments) {
        count += column.chunk(segment).runs().count();
      }
    }
    return count;
  }

  /** Cuts some segments wherever a run of any of the columns, of which there is one, ends. */
  public static RunList of(Workspace work, List<Column> columns, List<Integer> segments) {
    double capacity = countAtMost(columns, segments);
    Buffer firstRows = work.words(capacity);
    Buffer lastOffsets = work.words(capacity);
    int[] firsts = firstRows.ints();
    int[] offsets = lastOffsets.ints();
    int count = 0;
    Runs[] runs = new Runs[columns.size()];
    int[] current = new int[runs.length];
    for (int segment : segments) {
      int start = segment << Table.SEGMENT_BITS;
      int rows = Math.min(Table.SEGMENT_ROWS, columns.get(0).rowCount() - start);
      for (int index = 0; index < runs.length; index++) {
        runs[index] = columns.get(index).chunk(segment).runs();
        current[index] = 0;
      }
      int row = 0;
      while (row < rows) {
        int end = rows;
        for (int index = 0; index < runs.length; index++) {
          if (runs[index].end(current[index]) == row) {
            current[index]++;
          }
          end = Math.min(end, runs[index].end(current[index]));
        }
        firsts[count] = start + row;
        offsets[count] = end - row - 1;
        count++;
        row = end;
      }
    }
    return new RunList(
        new RowList(firstRows, count, false), new RowList(lastOffsets, count, false));
  }

  /** Returns each run's length as an INTEGER. */
  public Task<Attribute> lengths(Workspace work) {
    Digit lengths = Digit.ofIds(lastOffsets, Table.SEGMENT_ROWS);
    Domain domain = Domain.counting(Table.SEGMENT_ROWS);
    return Gather.store(work, SqlType.INTEGER, domain, lengths, lastOffsets.count())
        .map(Attribute.Stored::new);
  }

  /** Returns some of the runs. */
  public Task<RunList> at(Workspace work, Subset runs) {
    return runs.pick(work, firstRows)
        .then(firsts -> runs.pick(work, lastOffsets).map(offsets -> new RunList(firsts, offsets)));
  }

  public int rowCount() {
    int[] offsets = lastOffsets.rows();
    int rows = 0;
    for (int run = 0; run < lastOffsets.count(); run++) {
      rows += offsets[run] + 1;
    }
    return rows;
  }

  /** Returns the rows of the runs, in a table of some size. */
  public Task<Subset> rows(Workspace work, int tableRows) {
    int runCount = lastOffsets.count();
    int[] offsets = lastOffsets.rows();
    Buffer places = work.zeroedWords(runCount + 1);
    int[] before = places.ints();
    for (int run = 0; run < runCount; run++) {
      before[run + 1] = before[run] + offsets[run] + 1;
    }
    return before[runCount] == tableRows
        ? Tasks.done(Subset.all(tableRows))
        : RunLengths.expand(work, firstRows, places).map(Subset::of);
  }
}
