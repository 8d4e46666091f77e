package org.warpsql.primitive.number;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * The rows of a key, radix-partitioned by hash so that one thread can own each partition, and its
 * table stays in the cache. Each block of rows is partitioned within its own place.
 *
 * <p>The hash is one-to-one, so it takes the key's place from here on.
 *
 * @param hashes each entry's hash, until {@link HashedTable} puts its id within the partition there
 * @param rowsInBlock each entry's row, counted from the start of its block
 * @param starts for each block, where the entries of each partition start in it, and then their end
 */
record HashPartitions(int rowCount, int bits, Buffer hashes, Buffer rowsInBlock, Buffer starts)
    implements Struct {
  static final int BLOCK_ROWS = 1 << 15;

  private static final int ROWS_PER_PARTITION = 1 << 13;
  private static final int MAX_BITS = 9;

  static Task<HashPartitions> of(Workspace work, KeyReader key, int rowCount) {
    int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(rowCount / ROWS_PER_PARTITION));
    int blocks = Tiles.count(rowCount, BLOCK_ROWS);
    HashPartitions partitions =
        new HashPartitions(
            rowCount,
            bits,
            work.longs(rowCount),
            work.elements(2, rowCount),
            work.zeroedWords(blocks * ((1 << bits) + 1.0)));
    int stride = Math.min(BLOCK_ROWS, rowCount);
    return work.withScratch(
            scratch -> {
              Buffer unsorted = scratch.longs((blocks > 1 ? work.threads() : 1) * (double) stride);
              return work.run(new Scatter(key, partitions, unsorted, stride), blocks, blocks > 1);
            })
        .map(done -> partitions);
  }

  static long hash(long key) {
    long mixed = (key ^ key >>> 32) * 0x9E3779B97F4A7C15L;
    return (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
  }

  /** Returns some top bits of a hash, which may be none. */
  static int topBits(long hash, int count) {
    return (int) (hash >>> 1 >>> (63 - count));
  }

  int count() {
    return 1 << bits;
  }

  int blocks() {
    return Tiles.count(rowCount, BLOCK_ROWS);
  }

  /** Returns the first entry of a partition in a block. */
  int start(int block, int partition) {
    return block * BLOCK_ROWS + starts.ints()[block * (count() + 1) + partition];
  }

  private record Scatter(KeyReader key, HashPartitions target, Buffer unsorted, int stride)
      implements Loop {
    @Override
    public void run(int block, int thread, int[] tiles) {
      int[] pending = unsorted.ints();
      int[] starts = target.starts().ints();
      int bits = target.bits();
      int base = block * BLOCK_ROWS;
      int size = Math.min(BLOCK_ROWS, target.rowCount() - base);
      int own = thread * stride;
      int counts = block * (target.count() + 1) + 1;
      for (int first = 0; first < size; first += Tiles.ROWS) {
        int rows = Tiles.size(first, size);
        key.read(base + first, rows, tiles, 0);
        for (int index = 0; index < rows; index++) {
          long hash = hash(Machine.getLong(tiles, index));
          Machine.setLong(pending, own + first + index, hash);
          starts[counts + topBits(hash, bits)]++;
        }
      }
      // The scratch space now holds each partition's next entry.
      for (int partition = 0; partition < target.count(); partition++) {
        tiles[partition] = base + starts[counts + partition - 1];
        starts[counts + partition] += starts[counts + partition - 1];
      }
      int[] hashes = target.hashes().ints();
      short[] rows = target.rowsInBlock().shorts();
      for (int row = 0; row < size; row++) {
        long hash = Machine.getLong(pending, own + row);
        int entry = tiles[topBits(hash, bits)]++;
        Machine.setLong(hashes, entry, hash);
        rows[entry] = (short) row;
      }
    }
  }
}
