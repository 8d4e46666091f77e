package org.warpsql.compile.lookup;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Gives the results of an expression a dictionary of their own, and each cell its code there. */
final class RecodingCollector implements CellScan.Collector {
  /** The most distinct results that one step will sort. */
  private static final int MAX_ORDERED_VALUES = 1 << 15;

  private static final int SHORT_CODES = 1 << 16;

  private final MemoryScope memory;
  private final boolean ordered;
  private final ValueNumbering numbering;
  private final int[] codeOfCell;
  private boolean nullable;

  RecodingCollector(SqlType type, int cellCount, boolean ordered, MemoryScope memory) {
    this.memory = memory;
    this.ordered = ordered;
    numbering = new ValueNumbering(type, 0, memory);
    memory.reserve(4.0 * cellCount);
    codeOfCell = new int[cellCount];
  }

  @Override
  public void add(int firstCell, Vector results, int count) {
    for (int index = 0; index < count; index++) {
      int code = numbering.add(results, index);
      codeOfCell[firstCell + index] = code;
      nullable |= code == 0;
    }
  }

  @Override
  public Tabulation finish() {
    if (ordered && numbering.count() > MAX_ORDERED_VALUES) {
      return new Tabulation.Impossible("an expression has too many distinct results to rank");
    }
    Vector values = ordered ? renumberInOrder() : numbering.values();
    // While it is cheap, the width follows the cells, so a new literal keeps the kernel's form.
    int cellCount = codeOfCell.length;
    Buffer table =
        memory.allocate(
            widthFor(cellCount <= SHORT_CODES ? cellCount : numbering.count()), cellCount);
    table.write(0, cellCount, codeOfCell, 0);
    memory.unreserve(4.0 * cellCount);
    return new Tabulation.Recoding(table, values, numbering.count(), nullable);
  }

  private Vector renumberInOrder() {
    Vector values = numbering.values();
    List<Integer> sorted = new ArrayList<>();
    for (int code = 1; code <= numbering.count(); code++) {
      sorted.add(code);
    }
    sorted.sort((left, right) -> values.compare(left, values, right));
    int[] codeOfRank = new int[sorted.size() + 1];
    int[] rankOfCode = new int[sorted.size() + 1];
    for (int rank = 1; rank < codeOfRank.length; rank++) {
      codeOfRank[rank] = sorted.get(rank - 1);
      rankOfCode[codeOfRank[rank]] = rank;
    }
    for (int cell = 0; cell < codeOfCell.length; cell++) {
      codeOfCell[cell] = rankOfCode[codeOfCell[cell]];
    }
    return values.gather(codeOfRank, 0, codeOfRank.length);
  }

  private static int widthFor(int greatest) {
    if (greatest < 1 << 8) {
      return 1;
    }
    return greatest < SHORT_CODES ? 2 : 4;
  }
}
