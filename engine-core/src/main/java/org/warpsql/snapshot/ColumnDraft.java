package org.warpsql.snapshot;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.storage.Chunk;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/**
 * The segments of a column that is being read. Each is allocated only once a page for it has come,
 * and its zone map comes from its codes, never from the file.
 */
final class ColumnDraft {
  // What is known of each segment, as longs: the least and the greatest of the codes' two highest
  // words, or of their only one. NULL counts as 0, and the least is kept inverted so as to start
  // so.
  private static final int FIELDS = 2;
  private static final int LEAST = 0;
  private static final int MOST = 1;

  private final Workspace work;
  private final int rowCount;
  private final int planeCount;
  private final int width;
  private final List<List<Buffer>> segments = new ArrayList<>();
  private final Buffer bounds;

  ColumnDraft(Workspace work, int rowCount, int planeCount, int width) {
    this.work = work;
    this.rowCount = rowCount;
    this.planeCount = planeCount;
    this.width = width;
    bounds = work.zeroedWords(2.0 * FIELDS * Tiles.count(rowCount, Table.SEGMENT_ROWS));
  }

  /** The place of one page's codes, for a loop. A column of one plane has it as both. */
  record Target(Buffer high, Buffer low, int offset, Buffer bounds, int segment) implements Struct {
    /** Notes the least and the greatest code of the page, with NULL as 0. */
    void note(long least, long most) {
      raise(LEAST, ~least);
      raise(MOST, most);
    }

    private void raise(int field, long value) {
      int at = FIELDS * segment + field;
      long before = Machine.getLong(bounds.ints(), at);
      Machine.setLong(
          bounds.ints(), at, Machine.select(value, before, Machine.below(before, value)));
    }
  }

  /** Returns the planes of a group's segment. Groups must come in order. */
  List<Buffer> planes(RowGroup group) {
    if (group.segment() == segments.size()) {
      int rows = Math.min(Table.SEGMENT_ROWS, rowCount - group.start());
      List<Buffer> planes = new ArrayList<>();
      while (planes.size() < planeCount) {
        planes.add(work.memory().allocate(width, Chunk.padded(rows)));
      }
      segments.add(planes);
    }
    return segments.get(group.segment());
  }

  Target target(RowGroup group) {
    List<Buffer> planes = planes(group);
    return new Target(
        planes.get(0), planes.get(planeCount - 1), group.offset(), bounds, group.segment());
  }

  /** Returns the column, with a reference for the caller. */
  Column finish(Field field, Domain domain) {
    List<Chunk> chunks = new ArrayList<>();
    int[] words = bounds.ints();
    int top = planeCount > 1 ? 1 : 0;
    for (List<Buffer> planes : segments) {
      int least = 2 * (FIELDS * chunks.size() + LEAST);
      int most = 2 * (FIELDS * chunks.size() + MOST);
      boolean hasNulls = (words[least] & words[least + 1]) == -1;
      planes.forEach(Buffer::retain);
      chunks.add(new Chunk(planes, hasNulls, ~words[least + top], words[most + top]));
    }
    return new Column(field, domain, chunks, rowCount);
  }
}
