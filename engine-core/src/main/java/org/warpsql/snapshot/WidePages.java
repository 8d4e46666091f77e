package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.Field;

/** Pages of codes that need more than 64 bits, each in whole words, the lowest first. */
final class WidePages {
  private WidePages() {}

  /** Writes a column's codes so that its least becomes 1. */
  static Task<?> write(Column column, int wordCount, RowGroup group, BlockWriter out) {
    int planeCount = column.planeCount();
    int[][] planes = new int[planeCount][];
    for (int word = 0; word < planeCount; word++) {
      planes[word] = column.chunk(group.segment()).plane(planeCount - 1 - word).ints();
    }
    int[] unused = wordsOf(column.minimumCode().subtract(BigInteger.ONE), wordCount);
    byte[] page = out.room(4 * wordCount * group.rows()).bytes();
    int at = BlockWriter.START;
    for (int row = group.offset(); row < group.offset() + group.rows(); row++) {
      int present = 0;
      for (int[] plane : planes) {
        present |= plane[row];
      }
      int borrow = 0;
      for (int word = 0; word < wordCount; word++) {
        int value = planes[word][row];
        LittleEndian.set(page, at, present == 0 ? 0 : value - unused[word] - borrow);
        borrow = value == unused[word] ? borrow : isBelow(value, unused[word]) ? 1 : 0;
        at += 4;
      }
    }
    return out.write(at - BlockWriter.START);
  }

  /** Gives the column, with a reference for the caller. */
  static Task<Column> read(
      Workspace work, BlockReader in, List<RowGroup> groups, Field field, Domain domain) {
    int wordCount = domain.planeCount();
    int[] greatest = wordsOf(domain.maximumCode(), wordCount);
    ColumnDraft draft = new ColumnDraft(work, RowGroup.rowCount(groups), wordCount, 4);
    return Tasks.each(
            groups,
            group ->
                in.page(4 * wordCount * group.rows())
                    .map(page -> unpack(page.bytes(), greatest, group, draft)))
        .map(done -> draft.finish(field, domain));
  }

  private static RowGroup unpack(byte[] page, int[] greatest, RowGroup group, ColumnDraft draft) {
    int wordCount = greatest.length;
    int[][] planes = new int[wordCount][];
    for (int word = 0; word < wordCount; word++) {
      planes[word] = draft.planes(group).get(wordCount - 1 - word).ints();
    }
    boolean hasNulls = false;
    int least = -1;
    int most = 0;
    int at = 0;
    for (int row = group.offset(); row < group.offset() + group.rows(); row++) {
      boolean tooGreat = false;
      int present = 0;
      int value = 0;
      for (int word = 0; word < wordCount; word++) {
        value = LittleEndian.get(page, at);
        at += 4;
        planes[word][row] = value;
        present |= value;
        tooGreat = value == greatest[word] ? tooGreat : isBelow(greatest[word], value);
      }
      Format.check(!tooGreat, "a code is out of its column's range");
      hasNulls |= present == 0;
      least = isBelow(value, least) ? value : least;
      most = isBelow(most, value) ? value : most;
    }
    // Only the highest word counts for the zone map. The one below it tells whether any is NULL.
    draft.target(group).note((long) least << 32 | (hasNulls ? 0 : 1), (long) most << 32);
    return group;
  }

  private static int[] wordsOf(BigInteger value, int count) {
    int[] words = new int[count];
    for (int word = 0; word < count; word++) {
      words[word] = value.shiftRight(Integer.SIZE * word).intValue();
    }
    return words;
  }

  private static boolean isBelow(int word, int other) {
    return (word ^ Integer.MIN_VALUE) < (other ^ Integer.MIN_VALUE);
  }
}
