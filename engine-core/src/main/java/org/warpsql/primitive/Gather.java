package org.warpsql.primitive;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Chunk;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** The gather primitive: makes columns of codes that are reached through readers. */
public final class Gather {
  private static final int TASKS_PER_SEGMENT = Table.SEGMENT_ROWS / Tiles.TASK_ROWS;

  private Gather() {}

  /** Returns a view's rows as a column, which keeps the encoding and so the dictionary. */
  public static Task<Column> column(Workspace work, ColumnView view) {
    return column(work, view, 0);
  }

  /** As {@link #column}, where the rows of some first segments are known to be in their places. */
  public static Task<Column> column(Workspace work, ColumnView view, int segmentsInPlace) {
    Column source = view.column();
    if (view.rows() == null) {
      return Tasks.done(source);
    }
    List<Digit> parts = new ArrayList<>();
    for (int plane = 0; plane < source.planeCount(); plane += 2) {
      CodeReader codes =
          CodeReader.ofPlanes(source, plane, Math.min(2, source.planeCount() - plane));
      parts.add(Digit.of(codes.at(view.rows()), -1));
    }
    List<Chunk> kept = new ArrayList<>();
    while (kept.size() < segmentsInPlace) {
      kept.add(source.chunk(kept.size()));
    }
    return store(work, source.field(), source.domain(), parts, view.rowCount(), kept)
        .map(column -> column.anchoredTo(source));
  }

  /** Makes a column whose codes, in a domain of one or two planes, are these digits. */
  public static Task<Column> store(
      Workspace work, SqlType type, Domain domain, Digit codes, int rowCount) {
    return store(work, new Field("", type), domain, List.of(codes), rowCount, new ArrayList<>());
  }

  /** Makes a column of the numbers in a flat buffer of {@link OrderedCodes}. */
  public static Task<Column> encode(Workspace work, SqlType type, Buffer codes, int rowCount) {
    return Extent.of(work, codes, rowCount, type.isFloatingPoint())
        .then(
            extent ->
                extent.isWholeReals()
                    ? encodeWholeReals(work, type, codes, rowCount)
                    : store(work, type, extent.domain(), extent.digit(codes), rowCount));
  }

  /** As whole numbers they take one plane, and as a key they need no hashing. */
  private static Task<Column> encodeWholeReals(
      Workspace work, SqlType type, Buffer reals, int rowCount) {
    Buffer codes = work.longs(rowCount);
    return work.overRows(new ToWholes(reals, rowCount, codes), rowCount)
        .then(done -> Extent.of(work, codes, rowCount, false))
        .then(extent -> store(work, type, extent.domain(), extent.digit(codes), rowCount));
  }

  /** Returns doubles as flat {@link OrderedCodes} in which -0 is 0. */
  public static Task<Buffer> comparableReals(Workspace work, NumberReader reals, int rowCount) {
    Buffer codes = work.longs(rowCount);
    return work.overRows(new ComparableReals(reals, rowCount, codes), rowCount).map(done -> codes);
  }

  /** Writes digits one after the other into a flat buffer of longs or of narrower elements. */
  public static Task<Loop> flatten(
      Workspace work, Digit digit, int rowCount, Buffer target, int width, int offset) {
    return work.overRows(new Flatten(digit, rowCount, target, width, offset), rowCount);
  }

  private static Task<Column> store(
      Workspace work,
      Field field,
      Domain domain,
      List<Digit> parts,
      int rowCount,
      List<Chunk> chunks) {
    int firstSegment = chunks.size();
    int segments = Tiles.count(rowCount, Table.SEGMENT_ROWS);
    Buffer[][] planes = new Buffer[domain.planeCount()][segments - firstSegment];
    for (Buffer[] plane : planes) {
      for (int segment = firstSegment; segment < segments; segment++) {
        int rows = Math.min(Table.SEGMENT_ROWS, rowCount - (segment << Table.SEGMENT_BITS));
        plane[segment - firstSegment] = work.elements(domain.width(), Chunk.padded(rows));
        plane[segment - firstSegment].fill(rows, Chunk.padded(rows), 0);
      }
    }
    int firstTask = firstSegment * TASKS_PER_SEGMENT;
    int tasks = Math.max(0, Tiles.tasks(rowCount) - firstTask);
    List<Store> loops = new ArrayList<>();
    for (Digit part : parts) {
      int first = 2 * loops.size();
      boolean wide = first + 1 < planes.length;
      loops.add(
          new Store(
              part,
              rowCount,
              firstTask,
              wide ? 8 : domain.width(),
              planes[first],
              planes[wide ? first + 1 : first],
              work.longs(2.0 * tasks)));
    }
    return Tasks.each(loops, loop -> work.run(loop, tasks, true))
        .map(
            done -> {
              chunks.forEach(Chunk::retain);
              for (int segment = 0; segment < planes[0].length; segment++) {
                chunks.add(chunkOf(planes, segment, loops.get(0), tasks));
              }
              return work.memory().adopt(new Column(field, domain, chunks, rowCount));
            });
  }

  private static Chunk chunkOf(Buffer[][] planes, int segment, Store top, int tasks) {
    List<Buffer> buffers = new ArrayList<>();
    for (Buffer[] plane : planes) {
      plane[segment].retain();
      buffers.add(plane[segment]);
    }
    int[] bounds = top.bounds().ints();
    int word = top.width() == 8 ? 1 : 0;
    double least = Exact.WORD;
    double most = 0;
    boolean hasNulls = false;
    for (int task = segment * TASKS_PER_SEGMENT;
        task < Math.min(tasks, (segment + 1) * TASKS_PER_SEGMENT);
        task++) {
      least = Math.min(least, Exact.unsigned(bounds[4 * task + word]));
      most = Math.max(most, Exact.unsigned(bounds[4 * task + 2 + word]));
      hasNulls |= (bounds[4 * task] | bounds[4 * task + 1]) == 0;
    }
    return new Chunk(buffers, hasNulls, Exact.toWord(least), Exact.toWord(most));
  }

  private static void narrow(int[] tiles, int size, Buffer target, int width, int start) {
    if (width == 1) {
      byte[] codes = target.bytes();
      for (int index = 0; index < size; index++) {
        codes[start + index] = (byte) tiles[2 * index];
      }
    } else if (width == 2) {
      short[] codes = target.shorts();
      for (int index = 0; index < size; index++) {
        codes[start + index] = (short) tiles[2 * index];
      }
    } else {
      int[] codes = target.ints();
      for (int index = 0; index < size; index++) {
        codes[start + index] = tiles[2 * index];
      }
    }
  }

  /**
   * Writes digits into the planes of segments, and each task's least and greatest into the bounds.
   *
   * @param width 8 for two planes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Store(
      Digit digit,
      int rowCount,
      int firstTask,
      int width,
      Buffer[] high,
      Buffer[] low,
      Buffer bounds)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int segment = task / TASKS_PER_SEGMENT;
      long least = -1;
      long most = 0;
      int end = Tiles.end(firstTask + task, rowCount);
      for (int first = Tiles.start(firstTask + task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        int start = first & (Table.SEGMENT_ROWS - 1);
        digit.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          long code = Machine.getLong(tiles, index);
          least = Machine.select(code, least, Machine.below(code, least));
          most = Machine.select(code, most, Machine.below(most, code));
        }
        narrow(tiles, size, low[segment], width, start);
        if (width == 8) {
          int[] highs = high[segment].ints();
          for (int index = 0; index < size; index++) {
            highs[start + index] = tiles[2 * index + 1];
          }
        }
      }
      Machine.setLong(bounds.ints(), 2 * task, least);
      Machine.setLong(bounds.ints(), 2 * task + 1, most);
    }
  }

  private record Flatten(Digit digit, int rowCount, Buffer target, int width, int offset)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        if (width == 8) {
          digit.read(first, size, target.ints(), offset + first);
        } else {
          digit.read(first, size, tiles, 0);
          narrow(tiles, size, target, width, offset + first);
        }
      }
    }
  }

  private record ToWholes(Buffer source, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] reals = source.ints();
      int[] wholes = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row++) {
        long code = Machine.getLong(reals, row);
        long whole = (long) Machine.fromBits(OrderedCodes.toBits(code));
        Machine.setLong(wholes, row, code == 0 ? 0 : OrderedCodes.ofWhole(whole));
      }
    }
  }

  private record ComparableReals(NumberReader reals, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        reals.read(first, size, tiles, 0, Tiles.SECOND);
        for (int index = 0; index < size; index++) {
          double value = Machine.getDouble(tiles, index);
          long code = OrderedCodes.ofReal(value == 0 ? 0 : value);
          Machine.setLong(
              target.ints(), first + index, code & -Machine.getLong(tiles, Tiles.SECOND + index));
        }
      }
    }
  }
}
