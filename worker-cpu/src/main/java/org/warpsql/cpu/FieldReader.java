package org.warpsql.cpu;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Measure;
import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;

/**
 * Reads accumulators out of the chosen records, for the groups from {@code first} to {@code end}.
 */
final class FieldReader {
  private static final int COUNT_BITS = RecordLayout.SHORT_COUNT_BITS;

  private final int[] words;
  private final int stride;
  private final int[] chosen;
  private final int first;
  private final int end;

  FieldReader(DirectRun records, int[] chosen, int first, int end) {
    this.words = records.buffer().ints();
    this.stride = records.layout().words();
    this.chosen = chosen;
    this.first = first;
    this.end = end;
  }

  void read(RecordLayout.Field field, KernelResult.Totals target) {
    if (target instanceof KernelResult.Words maxima) {
      readWords(field.word(), maxima.planes());
    } else if (target instanceof KernelResult.Doubles sums) {
      readDoubles(field.word(), sums.values());
    } else if (field.measure() instanceof Measure.CountDistinct distinct) {
      countBits(field.word(), distinct.domain() / 32, ((KernelResult.Integers) target).values());
    } else {
      readIntegers(field, ((KernelResult.Integers) target).values());
    }
  }

  private void readWords(int firstWord, List<int[]> planes) {
    for (int plane = 0; plane < planes.size(); plane++) {
      int[] target = planes.get(plane);
      for (int group = first; group < end; group++) {
        target[group] = words[chosen[group] * stride + firstWord + plane];
      }
    }
  }

  private void readDoubles(int firstWord, DoubleVector target) {
    Host host = Host.get();
    for (int group = first; group < end; group++) {
      int at = chosen[group] * stride + firstWord;
      double sum = host.doubleFromWords(words[at + 1], words[at]);
      double error = host.doubleFromWords(words[at + 3], words[at + 2]);
      target.set(group, Double.isFinite(sum) ? sum + error : sum);
    }
  }

  private void countBits(int firstWord, int wordCount, ExactVector target) {
    for (int group = first; group < end; group++) {
      int start = chosen[group] * stride + firstWord;
      int count = 0;
      for (int word = start; word < start + wordCount; word++) {
        count += Integer.bitCount(words[word]);
      }
      target.set(group, count);
    }
  }

  private void readIntegers(RecordLayout.Field field, ExactVector target) {
    RecordLayout.Form form = field.form();
    boolean split = form == RecordLayout.Form.SPLIT_SUM;
    for (int group = first; group < end; group++) {
      int at = chosen[group] * stride + field.word();
      double total;
      if (form == RecordLayout.Form.PACKED_COUNT) {
        total = words[at] & field.countMask();
      } else if (form == RecordLayout.Form.PACKED_SUM) {
        total =
            Exact.unsigned(words[at + 1]) * (1 << (32 - COUNT_BITS)) + (words[at] >>> COUNT_BITS);
      } else {
        total = split ? nearCell(at) + nearCell(at + 2) * Exact.WORD : nearCell(at);
      }
      if (Exact.isSmall(total)) {
        target.set(group, total);
      } else {
        target.setBig(group, split ? cell(at).add(cell(at + 2).shiftLeft(32)) : cell(at));
      }
    }
  }

  private double nearCell(int at) {
    return Exact.unsigned(words[at + 1]) * Exact.WORD + Exact.unsigned(words[at]);
  }

  private BigInteger cell(int at) {
    return Exact.unsignedToBig(words[at + 1]).shiftLeft(32).add(Exact.unsignedToBig(words[at]));
  }
}
