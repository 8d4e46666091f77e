package org.warpsql.compile.ir;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.warpsql.common.Exact;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.accumulate.Totals;

/** One measure of every group, for the {@link ReferenceBackend}: the definition of its meaning. */
final class ReferenceMeasure {
  private final Measure measure;

  /** A whole total is a small part, and whatever would not have stayed small. */
  private final double[] sums;

  private final Map<Integer, BigInteger> large = new HashMap<>();

  /** What rounding has lost of a sum of doubles. */
  private final double[] lost;

  /** The words of each group's maximum, or its bits. */
  private final int[] words;

  private final int wordCount;

  ReferenceMeasure(Measure measure, int slots, MemoryScope memory) {
    this.measure = measure;
    int maximumWords = measure instanceof Measure.Maximum ? measure.operands().size() : 0;
    wordCount =
        measure instanceof Measure.CountDistinct distinct ? distinct.domain() / 32 : maximumWords;
    memory.reserve(4.0 * slots * wordCount);
    words = new int[slots * wordCount];
    sums = new double[slots];
    lost = new double[slots];
  }

  void add(Interpreter passing, int[] slots) {
    boolean[] counts = passing.test(measure.when());
    int[][] operands = passing.evaluate(measure.operands());
    for (int index = 0; index < slots.length; index++) {
      if (!counts[index]) {
        continue;
      }
      int slot = slots[index];
      if (measure instanceof Measure.Maximum) {
        raise(slot * wordCount, operands, index);
      } else if (measure instanceof Measure.CountDistinct) {
        int value = operands[0][index];
        sums[slot] += ~words[slot * wordCount + (value >>> 5)] >>> value & 1;
        words[slot * wordCount + (value >>> 5)] |= 1 << value;
      } else if (measure instanceof Measure.DoubleSum) {
        double value = DoubleCodes.decode(operands[0][index], operands[1][index]);
        lost[slot] += Totals.lostIn(sums[slot] + value, sums[slot], value);
        sums[slot] += value;
      } else {
        addProduct(slot, operands, index);
      }
    }
  }

  void write(int slot, KernelResult.Totals target, int group) {
    if (target instanceof KernelResult.Words maxima) {
      for (int word = 0; word < wordCount; word++) {
        maxima.planes().get(word)[group] = words[slot * wordCount + word];
      }
    } else if (target instanceof KernelResult.Doubles doubles) {
      doubles.values().set(group, Totals.corrected(sums[slot], lost[slot]));
    } else {
      ((KernelResult.Integers) target)
          .values()
          .setBig(group, Exact.toBig(sums[slot]).add(large.getOrDefault(slot, BigInteger.ZERO)));
    }
  }

  private void raise(int start, int[][] value, int index) {
    int order = 0;
    for (int word = 0; word < wordCount && order == 0; word++) {
      order = Interpreter.compareWords(value[word][index], words[start + word]);
    }
    for (int word = 0; order > 0 && word < wordCount; word++) {
      words[start + word] = value[word][index];
    }
  }

  private void addProduct(int slot, int[][] factors, int index) {
    double product = 1;
    for (int[] factor : factors) {
      product *= Exact.unsigned(factor[index]);
    }
    if (Exact.isSmall(sums[slot] + product)) {
      sums[slot] += product;
      return;
    }
    BigInteger exact = BigInteger.ONE;
    for (int[] factor : factors) {
      exact = exact.multiply(Exact.unsignedToBig(factor[index]));
    }
    large.merge(slot, exact.add(Exact.toBig(sums[slot])), BigInteger::add);
    sums[slot] = 0;
  }
}
