package org.warpsql.primitive.number;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Numbers any 64-bit keys. Ids go by partition and then by first row, which represents them.
 *
 * @param index null unless keys are to be found
 */
record HashedTable(RowList ids, RowList representatives, @Nullable HashIndex index)
    implements Numbering.Table {
  private static final int FIRST_SLOT_BITS = 14;

  /**
   * The distinct keys of each partition.
   *
   * @param starts where each partition's keys start among the hashes and the rows
   * @param firstIds each partition's count of keys, and later the id of its first
   */
  record Distinct(Buffer starts, Buffer hashes, Buffer rows, Buffer firstIds) implements Struct {}

  static Task<Numbering.Table> of(Workspace work, KeyReader key, int rowCount, boolean indexed) {
    return work.withScratch(
        scratch ->
            HashPartitions.of(scratch, key, rowCount)
                .then(
                    partitions ->
                        findDistinct(scratch, partitions)
                            .then(distinct -> finish(work, partitions, distinct, indexed))));
  }

  @Override
  public Task<RowList> find(Workspace work, KeyReader key, int rowCount) {
    return Objects.requireNonNull(index).find(work, key, rowCount);
  }

  private static Task<Distinct> findDistinct(Workspace work, HashPartitions partitions) {
    int count = partitions.count();
    int rowCount = partitions.rowCount();
    Distinct distinct =
        new Distinct(
            work.zeroedWords(count + 1),
            work.longs(rowCount),
            work.words(rowCount),
            work.zeroedWords(count + 1));
    int[] starts = distinct.starts().ints();
    int largest = 0;
    for (int partition = 0; partition < count; partition++) {
      int size = 0;
      for (int block = 0; block < partitions.blocks(); block++) {
        size += partitions.start(block, partition + 1) - partitions.start(block, partition);
      }
      starts[partition + 1] = starts[partition] + size;
      largest = Math.max(largest, size);
    }
    int slotBits = slotBitsFor(largest);
    // Where one partition has most of the rows, threads would only wait for it.
    boolean parallel = count > 2 && (double) largest * work.threads() <= 2.0 * rowCount;
    Buffer slots = work.words((parallel ? work.threads() : 1) * Math.pow(2, slotBits));
    return work.run(new Deduplicate(partitions, distinct, slots, slotBits), count, parallel)
        .map(done -> distinct);
  }

  /** Returns the bits of a table that some keys fill to half at most. */
  private static int slotBitsFor(int keys) {
    return 33 - Integer.numberOfLeadingZeros(keys);
  }

  private static Task<Numbering.Table> finish(
      Workspace work, HashPartitions partitions, Distinct distinct, boolean indexed) {
    int[] firstIds = distinct.firstIds().ints();
    int total = 0;
    int largest = 0;
    for (int partition = 0; partition <= partitions.count(); partition++) {
      int keys = firstIds[partition];
      firstIds[partition] = total;
      total += keys;
      largest = Math.max(largest, keys);
    }
    RowList ids = new RowList(work.words(partitions.rowCount()), partitions.rowCount(), false);
    RowList representatives = new RowList(work.words(total), total, false);
    HashIndex index = indexed ? HashIndex.withRoom(work, partitions.bits(), largest) : null;
    return work.run(
            new Collect(distinct, representatives.buffer(), index), partitions.count(), true)
        .then(
            done ->
                work.run(
                    new WriteIds(partitions, distinct, ids.buffer()), partitions.blocks(), true))
        .map(done -> new HashedTable(ids, representatives, index));
  }

  /** A slot holds a key's id within the partition plus 1. The table starts small and grows. */
  private record Deduplicate(HashPartitions source, Distinct target, Buffer tables, int tableBits)
      implements Loop {
    @Override
    public void run(int partition, int thread, int[] tiles) {
      int[] hashes = source.hashes().ints();
      short[] rowsInBlock = source.rowsInBlock().shorts();
      int[] keys = target.hashes().ints();
      int[] rows = target.rows().ints();
      int[] slots = tables.ints();
      int table = thread << tableBits;
      int base = target.starts().ints()[partition] - 1;
      int used = source.bits();
      int bits = Math.min(tableBits, FIRST_SLOT_BITS);
      int count = 0;
      rebuild(table, bits, base, 0);
      for (int block = 0; block < source.blocks(); block++) {
        int end = source.start(block, partition + 1);
        for (int entry = source.start(block, partition); entry < end; entry++) {
          long hash = Machine.getLong(hashes, entry);
          int slot = (int) (hash << used >>> (64 - bits));
          int id = slots[table + slot];
          while (id != 0 && Machine.getLong(keys, base + id) != hash) {
            slot = (slot + 1) & ((1 << bits) - 1);
            id = slots[table + slot];
          }
          if (id == 0) {
            id = ++count;
            slots[table + slot] = id;
            Machine.setLong(keys, base + id, hash);
            rows[base + id] = block * HashPartitions.BLOCK_ROWS + rowsInBlock[entry];
            if (count >>> (bits - 1) != 0 && bits < tableBits) {
              bits = Math.min(tableBits, bits + 2);
              rebuild(table, bits, base, count);
            }
          }
          hashes[2 * entry] = id - 1;
        }
      }
      target.firstIds().ints()[partition] = count;
    }

    private void rebuild(int table, int bits, int base, int count) {
      int[] slots = tables.ints();
      for (int pair = table / 2; pair < (table + (1 << bits)) / 2; pair++) {
        Machine.setLong(slots, pair, 0);
      }
      for (int id = 1; id <= count; id++) {
        int slot =
            (int)
                (Machine.getLong(target.hashes().ints(), base + id)
                    << source.bits()
                    >>> (64 - bits));
        while (slots[table + slot] != 0) {
          slot = (slot + 1) & ((1 << bits) - 1);
        }
        slots[table + slot] = id;
      }
    }
  }

  private record Collect(Distinct source, Buffer representatives, @Nullable HashIndex index)
      implements Loop {
    @Override
    public void run(int partition, int thread, int[] tiles) {
      int[] rows = source.rows().ints();
      int[] rowOfId = representatives.ints();
      int first = source.firstIds().ints()[partition];
      int end = source.firstIds().ints()[partition + 1];
      int shift = source.starts().ints()[partition] - first;
      for (int id = first; id < end; id++) {
        rowOfId[id] = rows[id + shift];
      }
      HashIndex table = index;
      if (table != null) {
        table.fill(partition, source.hashes().ints(), shift, first, end);
      }
    }
  }

  private record WriteIds(HashPartitions source, Distinct distinct, Buffer target) implements Loop {
    @Override
    public void run(int block, int thread, int[] tiles) {
      int[] localIds = source.hashes().ints();
      short[] rowsInBlock = source.rowsInBlock().shorts();
      int[] ids = target.ints();
      int base = block * HashPartitions.BLOCK_ROWS;
      for (int partition = 0; partition < source.count(); partition++) {
        int firstId = distinct.firstIds().ints()[partition];
        int end = source.start(block, partition + 1);
        for (int entry = source.start(block, partition); entry < end; entry++) {
          ids[base + rowsInBlock[entry]] = firstId + localIds[2 * entry];
        }
      }
    }
  }
}
