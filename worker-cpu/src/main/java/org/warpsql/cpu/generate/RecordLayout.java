package org.warpsql.cpu.generate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Sink;

/**
 * Where each accumulator lies in a group's record, as word indexes. All start as zero.
 *
 * <p>Counts and sums are 64-bit cells that never overflow, so updates and merges are plain adds. A
 * sum that might is split into the sums of its low and high halves. A count and a short sum share
 * one cell, and so one update.
 */
public final class RecordLayout {
  public static final int SHORT_COUNT_BITS = 24;

  private static final int LONG_COUNT_BITS = 31;

  private final List<Field> fields = new ArrayList<>();
  private final int presence;
  private int words;

  /** How a measure is kept. */
  public enum Form {
    /** A cell of its own. */
    CELL,
    /** The low bits of a cell. */
    PACKED_COUNT,
    /** The high bits of a cell. */
    PACKED_SUM,
    /** A cell for the low 32 bits of each value, then one for the rest. */
    SPLIT_SUM,
    /** The measure's words, most significant first. */
    WORDS,
    /** A double, then the error that its additions have made. */
    COMPENSATED,
    /** A bit for each value of a domain. */
    BITSET
  }

  /** A measure's place. */
  public record Field(Measure measure, Form form, int word) {
    /** Returns the bits of a count's first word that hold it. */
    public int countMask() {
      return form == Form.PACKED_COUNT ? (1 << SHORT_COUNT_BITS) - 1 : -1;
    }
  }

  public RecordLayout(Shape shape) {
    List<Measure> measures = new ArrayList<>(((Sink.Aggregate) shape.kernel().sink()).measures());

    Measure everyRow = new Measure.Count(Condition.ALWAYS);
    if (!measures.contains(everyRow)) {
      measures.add(everyRow);
    }
    presence = measures.indexOf(everyRow);

    Field[] placed = new Field[measures.size()];
    if (shape.fewRows()) {
      packPairs(measures, placed);
    }
    int countBits = shape.fewRows() ? SHORT_COUNT_BITS : LONG_COUNT_BITS;
    for (int index = 0; index < placed.length; index++) {
      fields.add(placed[index] != null ? placed[index] : place(measures.get(index), countBits));
    }
    words += words & 1;
  }

  /** Returns the sink's measures in order, and perhaps the count of all rows after them. */
  public List<Field> fields() {
    return fields;
  }

  /** Returns the word of a direct record that is zero only if no row has reached it. */
  public int presenceWord() {
    return fields.get(presence).word();
  }

  public int words() {
    return words;
  }

  private void packPairs(List<Measure> measures, Field[] placed) {
    for (int index = 0; index < placed.length; index++) {
      if (measures.get(index) instanceof Measure.Sum sum
          && sum.bits() + 2 * SHORT_COUNT_BITS <= 64) {
        int count = measures.indexOf(new Measure.Count(sum.when()));
        if (count >= 0 && placed[count] == null) {
          int word = takeCells(1);
          placed[count] = new Field(measures.get(count), Form.PACKED_COUNT, word);
          placed[index] = new Field(sum, Form.PACKED_SUM, word);
        }
      }
    }
  }

  private Field place(Measure measure, int countBits) {
    if (measure instanceof Measure.Maximum maximum) {
      words += maximum.value().size();
      return new Field(measure, Form.WORDS, words - maximum.value().size());
    }
    if (measure instanceof Measure.CountDistinct distinct) {
      return new Field(measure, Form.BITSET, takeCells(distinct.domain() / 64));
    }
    if (measure instanceof Measure.DoubleSum) {
      return new Field(measure, Form.COMPENSATED, takeCells(2));
    }
    return measure instanceof Measure.Sum sum && sum.bits() + countBits > 64
        ? new Field(measure, Form.SPLIT_SUM, takeCells(2))
        : new Field(measure, Form.CELL, takeCells(1));
  }

  private int takeCells(int count) {
    int first = words + (words & 1);
    words = first + 2 * count;
    return first;
  }
}
