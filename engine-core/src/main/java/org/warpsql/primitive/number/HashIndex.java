package org.warpsql.primitive.number;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Finds the id of a hash, by linear probing within its partition's own stretch of slots.
 *
 * @param slots three words each: the hash, and then the id, which is -1 in an empty slot
 */
record HashIndex(Buffer slots, int partitionBits, int slotBits) implements Struct {
  /** A table that stays in the cache is kept sparse, which spares mispredicted branches. */
  private static final int SPARSE_SLOT_BITS = 15;

  /** Makes an index whose partitions are yet to be {@linkplain #fill filled}. */
  static HashIndex withRoom(Workspace work, int partitionBits, int keysInLargest) {
    int bits = 32 - Integer.numberOfLeadingZeros(keysInLargest + keysInLargest / 2 + 1);
    bits += partitionBits + bits + 2 <= SPARSE_SLOT_BITS ? 2 : 0;
    return new HashIndex(work.words(3 * Math.pow(2, partitionBits + bits)), partitionBits, bits);
  }

  Task<RowList> find(Workspace work, KeyReader key, int rowCount) {
    Buffer found = work.words(rowCount);
    return work.overRows(new Probe(this, key, rowCount, found), rowCount)
        .map(done -> new RowList(found, rowCount, true));
  }

  /** For loops: enters the ids from one up to another, whose hashes lie a shift further on. */
  void fill(int partition, int[] hashes, int shift, int firstId, int endId) {
    int[] words = slots.ints();
    int bits = partitionBits + slotBits;
    int mask = (1 << slotBits) - 1;
    for (int slot = partition << slotBits; slot < (partition + 1) << slotBits; slot++) {
      words[3 * slot + 2] = -1;
    }
    for (int id = firstId; id < endId; id++) {
      long hash = Machine.getLong(hashes, id + shift);
      int slot = HashPartitions.topBits(hash, bits);
      while (words[3 * slot + 2] >= 0) {
        slot = next(slot, mask);
      }
      words[3 * slot] = (int) hash;
      words[3 * slot + 1] = (int) (hash >>> 32);
      words[3 * slot + 2] = id;
    }
  }

  private static int next(int slot, int mask) {
    return (slot & ~mask) | ((slot + 1) & mask);
  }

  private record Probe(HashIndex index, KeyReader key, int rowCount, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = index.slots().ints();
      int[] ids = target.ints();
      int bits = index.partitionBits() + index.slotBits();
      int mask = (1 << index.slotBits()) - 1;
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        // No branch depends on these loads, so the processor waits for many cache misses at once.
        for (int row = 0; row < size; row++) {
          long hash = HashPartitions.hash(Machine.getLong(tiles, row));
          Machine.setLong(tiles, row, hash);
          ids[first + row] = words[3 * HashPartitions.topBits(hash, bits) + 2];
        }
        for (int row = 0; row < size; row++) {
          int id = ids[first + row];
          int slot = HashPartitions.topBits(Machine.getLong(tiles, row), bits);
          while (id >= 0
              && ((words[3 * slot] ^ tiles[2 * row]) | (words[3 * slot + 1] ^ tiles[2 * row + 1]))
                  != 0) {
            slot = next(slot, mask);
            id = words[3 * slot + 2];
          }
          ids[first + row] = id;
        }
      }
    }
  }
}
