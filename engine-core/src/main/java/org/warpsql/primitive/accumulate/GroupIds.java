package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Each row's group. Loops keep a state for each group, in one copy for each thread if that pays.
 */
public record GroupIds(Buffer ids, int rowCount, int groups) implements Struct {
  /** Keeps what two threads write on different pages. */
  private static final int GAP_LONGS = 512;

  /** The states of all groups: {@code copies} arrays that lie {@code stride} longs apart. */
  record States(Buffer longs, int copies, int stride) implements Struct {}

  public static GroupIds of(RowList ids, int groups) {
    return new GroupIds(ids.buffer(), ids.count(), groups);
  }

  public RowList asList() {
    return new RowList(ids, rowCount, false);
  }

  /** Returns the groups of some of the rows. */
  public Task<GroupIds> narrow(Workspace work, Subset rows) {
    return rows.pick(work, asList()).map(picked -> of(picked, groups));
  }

  /** Makes zeroed states of some longs each. */
  States states(Workspace work, int fields) {
    int copies = work.copiesFor(groups * Math.max(1.0, fields / 8.0), rowCount);
    double stride = (double) groups * fields + (copies > 1 ? GAP_LONGS : 0);
    return new States(work.zeroedWords(2 * copies * stride), copies, (int) stride);
  }

  Task<Loop> run(Workspace work, Loop loop, States states) {
    return work.run(loop, Tiles.tasks(rowCount), states.copies() > 1);
  }
}
