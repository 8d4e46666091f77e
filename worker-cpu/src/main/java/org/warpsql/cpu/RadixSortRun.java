package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Sink;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/**
 * Sorts records of packed keys stably, least significant digit first. It skips a digit that does
 * not vary, and the whole last key if the rows already come in its order.
 */
final class RadixSortRun implements Task<KernelResult> {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int RECORDS_PER_STEP = 1 << 20;

  private final Workbench bench;
  private final KeyPacking packing;
  private final int keyCount;
  private final int recordBytes;
  private final Scanner scanner;
  private final GrowingRecords records;
  private @Nullable Passes passes;

  private record Digit(int word, int shift, int bits) {}

  RadixSortRun(Workbench bench, Sink.Sort sort) {
    this.bench = bench;
    KernelJob job = bench.job();
    keyCount = sort.keys().size();
    packing = new KeyPacking(job, sort.keys(), false);
    recordBytes = 4 * (packing.wordCount() + 1);
    Shape shape = new Shape(job.kernel(), Shape.Strategy.RECORDS, packing.keysOfWord(), false);
    scanner = new Scanner(bench, shape, job.segments(), 1);
    packing.describeTo(scanner);
    double expected =
        job.segments().size() == 1 ? 0 : job.estimates().selectivity() * job.rowCount();
    records = new GrowingRecords(bench, scanner, recordBytes / 4, 1.1 * expected, job.rowCount());
  }

  @Override
  public @Nullable KernelResult step() {
    if (!scanner.isDone()) {
      records.makeRoom();
      scanner.scanOne();
      return null;
    }
    if (passes == null) {
      passes = new Passes();
    }
    return passes.step();
  }

  /** Returns the digits to sort by, most significant first. */
  private List<Digit> digits() {
    List<Digit> digits = new ArrayList<>();
    boolean lastKeySorted = scanner.state(0, Frame.STATE_LAST_KEY_FELL) == 0;
    for (int word = 0; word < packing.wordCount(); word++) {
      boolean hasLastKey = word == packing.wordCount() - 1;
      int low = hasLastKey && lastKeySorted ? packing.bitsOf(keyCount - 1) : 0;
      int high = packing.wordBits(word);
      for (int left = (high - low + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS; left > 0; left--) {
        int bits = (high - low) / left;
        high -= bits;
        digits.add(new Digit(word, high, bits));
      }
    }
    return digits;
  }

  /** Goes over the records twice for each digit, to count and to scatter, and once for the rows. */
  private final class Passes {
    private final List<Digit> remaining = digits();
    private final int count = records.count();
    private final Buffer counters = bench.memory().allocate(4, 1 << MAX_DIGIT_BITS);
    private Buffer source = records.buffer();
    private Buffer target = bench.memory().allocate(4, count * (recordBytes / 4));
    private boolean scattering;
    private int next;

    @Nullable KernelResult step() {
      int wanted = remaining.isEmpty() ? Math.min(count, bench.job().limit()) : count;
      int first = next;
      next = Math.min(wanted, first + RECORDS_PER_STEP);
      int from = source.address() + first * recordBytes;
      int to = source.address() + next * recordBytes;
      if (remaining.isEmpty()) {
        scanner.function(KernelGenerator.COPY_ROWS).call(target.address() + 4 * first, from, to);
        return next == wanted ? new KernelResult.Rows(target.ints(), wanted) : null;
      }
      Digit digit = remaining.get(remaining.size() - 1);
      scanner
          .function(scattering ? KernelGenerator.SCATTER : KernelGenerator.COUNT_DIGITS)
          .call(
              from,
              to,
              4 * digit.word(),
              digit.shift(),
              (1 << digit.bits()) - 1,
              counters.address());
      if (next == count) {
        endPass();
      }
      return null;
    }

    private void endPass() {
      next = 0;
      if (scattering) {
        Buffer sorted = target;
        target = source;
        source = sorted;
      }
      scattering = !scattering && turnCountsIntoAddresses();
      if (!scattering) {
        remaining.remove(remaining.size() - 1);
        Arrays.fill(counters.ints(), 0);
      }
    }

    /** Returns false if every record has the same digit, so that there is nothing to move. */
    private boolean turnCountsIntoAddresses() {
      int[] counts = counters.ints();
      int address = target.address();
      for (int digit = 0; digit < counts.length; digit++) {
        int withDigit = counts[digit];
        if (withDigit == count) {
          return false;
        }
        counts[digit] = address;
        address += withDigit * recordBytes;
      }
      return true;
    }
  }
}
