package org.warpsql.cpu;

import org.jspecify.annotations.Nullable;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Sink;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/** Groups through a hash table that starts at the estimated size and grows between segments. */
final class HashedRun implements Task<KernelResult>, GroupRecords {
  private static final int MIN_BUCKET_BITS = 10;
  private static final int FIBONACCI = 0x9E3779B1;

  /**
   * Where a bucket can get at most 2^this keys, the key's top bits are the hash. Rows that arrive
   * in key order, as they do by time, then walk through the table instead of missing the cache.
   */
  private static final int MAX_BITS_DROPPED_IN_ORDER = 5;

  private static final int RELINKED_PER_STEP = 1 << 18;

  private final Workbench bench;
  private final Sink.Aggregate sink;
  private final KeyPacking packing;
  private final RecordLayout layout;
  private final Scanner scanner;
  private final GrowingRecords records;
  private Buffer buckets;

  /** Records from here on are in no bucket yet. */
  private int linked = 1;

  private @Nullable GroupExtraction extraction;

  HashedRun(Workbench bench, Sink.Aggregate sink) {
    this.bench = bench;
    this.sink = sink;
    KernelJob job = bench.job();
    packing = new KeyPacking(job, sink.keys(), true);
    Shape shape =
        new Shape(
            job.kernel(), Shape.Strategy.HASHED, packing.keysOfWord(), DirectRun.hasFewRows(job));
    layout = new RecordLayout(shape);
    scanner = new Scanner(bench, shape, job.segments(), 1);
    packing.describeTo(scanner);
    // Chao1 is a lower bound, and growing costs more than room to spare.
    double likely =
        Math.max(2 * job.estimates().groups(), scanner.history().expected(job.rowCount()));
    double expected = Math.min(job.rowCount(), likely);
    int most = 1 + (int) Math.min(job.rowCount(), DirectRun.slotCount(job, sink));
    records = new GrowingRecords(bench, scanner, layout.words(), expected, most);
    scanner.setState(0, Frame.STATE_USED, 4 * layout.words());
    buckets = allocateBuckets(Math.max(expected, scanner.nextRowCount()));
    bench.memory().onClose(() -> buckets.release());
  }

  @Override
  public @Nullable KernelResult step() {
    if (extraction != null) {
      return extraction.step();
    }
    if (scanner.isDone()) {
      scanner.history().note(bench.job().rowCount(), records.count());
      extraction = new GroupExtraction(this, sink, bench, scanner);
    } else if (linked < records.count()) {
      relinkSome();
    } else if (records.count() > buckets.length()) {
      Buffer larger = allocateBuckets(4.0 * buckets.length());
      buckets.release();
      buckets = larger;
      linked = 1;
    } else {
      records.makeRoom();
      scanner.scanOne();
      linked = records.count();
    }
    return null;
  }

  private Buffer allocateBuckets(double wanted) {
    int bits = MIN_BUCKET_BITS;
    while (bits < 30 && 1 << bits < wanted) {
      bits++;
    }
    Buffer allocated = bench.allocator().allocate(4, 1 << bits);
    int keyBits = packing.wordBits(0);
    boolean inOrder = packing.wordCount() == 1 && keyBits - bits <= MAX_BITS_DROPPED_IN_ORDER;
    scanner.setState(0, Frame.STATE_BUCKETS, allocated.address());
    scanner.setState(0, Frame.STATE_HASH_FACTOR, inOrder ? 1 << (32 - keyBits) : FIBONACCI);
    scanner.setState(0, Frame.STATE_HASH_SHIFT, 32 - bits);
    return allocated;
  }

  private void relinkSome() {
    int end = Math.min(records.count(), linked + RELINKED_PER_STEP);
    int bytes = 4 * layout.words();
    scanner.function(KernelGenerator.RELINK).call(linked * bytes, end * bytes, scanner.ownState());
    linked = end;
  }

  @Override
  public RecordLayout layout() {
    return layout;
  }

  @Override
  public Buffer buffer() {
    return records.buffer();
  }

  @Override
  public int count() {
    return records.count();
  }

  @Override
  public int findGroups(int first, int end, int[] target) {
    int found = 0;
    for (int record = Math.max(1, first); record < end; record++) {
      target[found++] = record;
    }
    return found;
  }

  @Override
  public void readKey(int key, int[] chosen, int first, int count, int[] target, int targetFirst) {
    int[] words = buffer().ints();
    int stride = layout.words();
    int word = 1 + packing.wordOf(key);
    int shift = packing.shiftOf(key);
    int mask = -1 >>> (32 - packing.bitsOf(key));
    for (int index = 0; index < count; index++) {
      target[targetFirst + index] = words[chosen[first + index] * stride + word] >>> shift & mask;
    }
  }
}
