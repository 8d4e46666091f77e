package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.Bounds;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Kernel;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.SampledEstimates;
import org.warpsql.compile.ir.Sink;
import org.warpsql.compile.ir.Word;
import org.warpsql.compile.lookup.Cells;
import org.warpsql.compile.lookup.Refusal;
import org.warpsql.compile.lookup.Source;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Tiles;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/** Collects the planes, tables and parameters of a kernel while its parts are lowered. */
public final class KernelBuilder {
  /** Parameter 0 is always zero: the code of NULL. */
  static final Word.Parameter ZERO = new Word.Parameter(0);

  /** Bounds the size of generated code, and so the time to compile it. */
  private static final int MAX_PARAMETERS = 512;

  private final Source source;
  private final Refusal refusal;
  private final List<KernelJob.Plane> inputs = new ArrayList<>();
  private final List<Buffer> tables = new ArrayList<>();
  private final List<Integer> parameters = new ArrayList<>(List.of(0));
  private final List<Condition> guards = new ArrayList<>();
  private final List<List<Object>> lookupKeys = new ArrayList<>();
  private final List<Word> lookupCells = new ArrayList<>();
  private boolean acceptsGuards;
  private String lastRefusal = "";

  KernelBuilder(Source source, Refusal refusal) {
    this.source = source;
    this.refusal = refusal;
  }

  /** Says why the current {@link #attempt} gives no kernel. Lowering goes on, to no effect. */
  public void decline(String reason) {
    refusal.record(reason);
  }

  /** Declines, and returns a well-formed placeholder for what could not be lowered. */
  <T> T decline(String reason, T placeholder) {
    decline(reason);
    return placeholder;
  }

  /**
   * Returns whether what is lowered now will be thrown away, so that costly work can be skipped.
   */
  public boolean hasDeclined() {
    return refusal.stands();
  }

  /** Returns a new parameter. Equal values are not shared, as the form would depend on them. */
  Word.Parameter parameter(int value) {
    if (parameters.size() == MAX_PARAMETERS) {
      return decline("the kernel would have more than " + MAX_PARAMETERS + " parameters", ZERO);
    }
    parameters.add(value);
    return new Word.Parameter(parameters.size() - 1);
  }

  /** Returns the words of a column's code, most significant first. */
  List<Word> words(Column column) {
    List<Word> words = new ArrayList<>();
    Source.Indirection lookup = source.lookupOf(column);
    if (lookup != null) {
      Word cell = cellOf(lookup.key(), lookup.offset());
      lookup.planes().forEach(plane -> words.add(lookUp(plane, cell)));
      return words;
    }
    for (int plane = 0; plane < column.planeCount(); plane++) {
      words.add(new Word.Input(slotOf(inputs, new KernelJob.Plane(column, plane))));
    }
    return words;
  }

  /** Returns the code of a one-plane column. */
  Word code(Column column) {
    return words(column).get(0);
  }

  int table(Buffer buffer) {
    return slotOf(tables, buffer);
  }

  Word lookUp(Buffer buffer, Word index) {
    return new Word.Lookup(table(buffer), index);
  }

  /** Returns the number of the cell that a row is in. */
  Word cell(Cells cells) {
    if (cells instanceof Cells.Bins bins) {
      return new Word.Bin(table(bins.edges()), parameter(bins.count() - 1), words(bins.column()));
    }
    Cells.Runs runs = (Cells.Runs) cells;
    Word code = code(runs.column());
    if (runs.offset() == 0 && runs.length() == 1) {
      return code;
    }
    Word cell = Words.subtract(code, parameter(runs.offset()));
    if (runs.length() > 1) {
      cell = new Word.Arithmetic(Word.Operation.DIVIDE, cell, parameter(runs.length()));
    }
    // Padding has code 0 even in a column without NULLs, and must index a table safely.
    return new Word.Select(Words.isZero(code), ZERO, cell);
  }

  /** Every lookup by one key shares its cell, so that the kernel computes that once. */
  private Word cellOf(Column key, int offset) {
    List<Object> subject = List.of(key, offset);
    int known = lookupKeys.indexOf(subject);
    if (known >= 0) {
      return lookupCells.get(known);
    }
    Word cell = cell(new Cells.Runs(key, offset, 1, 0));
    lookupKeys.add(subject);
    lookupCells.add(cell);
    return cell;
  }

  /** Returns the condition that a stored column is not NULL. */
  Condition hasValue(Column column) {
    return column.hasNulls() ? Words.not(Words.allZero(words(column))) : Condition.ALWAYS;
  }

  /** Says whether what is lowered from now on may add {@link OverflowGuard}s. */
  public void acceptGuards(boolean accepts) {
    acceptsGuards = accepts;
  }

  boolean acceptsGuards() {
    return acceptsGuards;
  }

  /** Returns the conditions under which a row may overflow, for the caller to add to. */
  List<Condition> guards() {
    return guards;
  }

  /** Lowers something, or returns null and leaves no trace in the kernel if that is declined. */
  public <T> @Nullable T attempt(Supplier<@Nullable T> lowering) {
    if (hasDeclined()) {
      return null;
    }
    int inputCount = inputs.size();
    int tableCount = tables.size();
    int parameterCount = parameters.size();
    int guardCount = guards.size();
    int lookupCount = lookupKeys.size();
    boolean accepted = acceptsGuards;
    T lowered = lowering.get();
    if (lowered != null && !hasDeclined()) {
      return lowered;
    }
    String reason = refusal.withdraw();
    if (reason != null) {
      lastRefusal = reason;
    }
    truncate(inputs, inputCount);
    truncate(tables, tableCount);
    truncate(parameters, parameterCount);
    truncate(guards, guardCount);
    truncate(lookupKeys, lookupCount);
    truncate(lookupCells, lookupCount);
    acceptsGuards = accepted;
    return null;
  }

  /** Returns the reason for the last attempt that was declined. */
  public String lastRefusal() {
    return lastRefusal;
  }

  /** Returns the job, over the segments whose statistics leave the filter a chance: maybe none. */
  public KernelJob build(Condition filter, Sink sink, int limit) {
    List<Integer> inputWidths = new ArrayList<>();
    inputs.forEach(plane -> inputWidths.add(plane.column().width()));
    List<Integer> tableWidths = new ArrayList<>();
    tables.forEach(buffer -> tableWidths.add(buffer.width()));
    KernelJob[] job = new KernelJob[1];
    job[0] =
        new KernelJob(
            new Kernel(inputWidths, tableWidths, parameters.size(), filter, sink),
            new ArrayList<>(inputs),
            new ArrayList<>(tables),
            new ArrayList<>(parameters),
            segmentsFor(filter),
            limit,
            new SampledEstimates(() -> job[0]));
    return job[0];
  }

  private List<KernelJob.Segment> segmentsFor(Condition filter) {
    Bounds bounds = new Bounds(inputs, parameters);
    List<KernelJob.Segment> segments = new ArrayList<>();
    for (int index = 0; index < Tiles.count(source.rowCount(), Table.SEGMENT_ROWS); index++) {
      Bounds.Verdict verdict = bounds.judge(filter, index);
      if (verdict != Bounds.Verdict.NONE) {
        int rows = Math.min(Table.SEGMENT_ROWS, source.rowCount() - index * Table.SEGMENT_ROWS);
        segments.add(new KernelJob.Segment(index, rows, verdict == Bounds.Verdict.ALL));
      }
    }
    return segments;
  }

  private static <T> int slotOf(List<T> slots, T wanted) {
    if (!slots.contains(wanted)) {
      slots.add(wanted);
    }
    return slots.indexOf(wanted);
  }

  private static void truncate(List<?> list, int size) {
    while (list.size() > size) {
      list.remove(list.size() - 1);
    }
  }
}
