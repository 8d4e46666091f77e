package org.warpsql.compile.lookup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.TextSearch;
import org.warpsql.compile.lookup.TableStore.Purpose;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.LikePattern;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.vector.Batch;

/**
 * Evaluates expressions over one column once for each distinct value, for one scan. That is how any
 * function reaches both backends with exact semantics and no backend code of its own.
 *
 * <p>Where no table suits, or one needs more time than a step has, a method returns null and its
 * {@link #refusal} says which.
 */
public final class Tabulator {
  /** With fewer cells than this, evaluating a whole predicate for each new literal is cheap. */
  private static final int CELLS_WORTH_SHARING = 4096;

  private final Refusal refusal = new Refusal();
  private final Source source;
  private final TableStore store;
  private final CellChooser chooser;
  private final TextSearch search;
  private final MemoryScope memory;
  private final boolean forGpu;

  /** A table with the cells that index it. */
  public record Indexed<T extends Tabulation>(Cells cells, T table) {}

  public Tabulator(Source source, LookupCache cache, TextSearch search, QueryContext context) {
    this.source = source;
    this.search = search;
    this.memory = context.memory();
    this.forGpu = context.backend() == Backend.GPU;
    this.store = new TableStore(source, cache, memory, refusal);
    this.chooser = new CellChooser(source, store, refusal, forGpu);
  }

  public Source source() {
    return source;
  }

  public Refusal refusal() {
    return refusal;
  }

  /** Starts the clock for one planning attempt, which may take this long over lookup tables. */
  public void startAttempt(double milliseconds) {
    store.startAttempt(milliseconds);
  }

  /** Returns the cells for which a predicate is true. */
  public @Nullable Indexed<Tabulation.Bits> bits(Expr predicate) {
    Cells cells = chooser.cellsFor(predicate);
    if (cells == null) {
      return null;
    }
    Tabulation table =
        store.obtain(
            Purpose.BITS,
            predicate,
            scope -> new CellScan(predicate, cells, new BitCollector(cells.count(), scope)));
    return table instanceof Tabulation.Bits bits ? new Indexed<>(cells, bits) : null;
  }

  /** Returns the codes that match a LIKE whose every match contains the pattern's literal. */
  public Tabulation.@Nullable Bits matches(Expr like, Encoding.Text text, LikePattern pattern) {
    return (Tabulation.Bits)
        store.obtain(
            Purpose.PATTERN,
            like,
            scope -> new PatternScan(text.dictionary(), pattern, search, scope));
  }

  /** Returns a bitset of the codes in a list, leaving out any above the greatest. */
  public Tabulation.Bits bitsOfCodes(int greatestCode, List<Integer> codes) {
    Buffer bits = BitCollector.allocateBits(greatestCode + 1, memory);
    for (int code : codes) {
      if (code > 0 && code <= greatestCode) {
        bits.ints()[code >>> 5] |= 1 << code;
      }
    }
    return new Tabulation.Bits(bits);
  }

  /** Works on a dictionary's ranks, and returns whether they are ready. */
  public boolean putInOrder(Dictionary dictionary) {
    return store.stepUntil(dictionary::orderStep);
  }

  /** Returns zeroed words for a table that the caller fills, which lasts for this query. */
  public Buffer scratchTable(int length) {
    return memory.allocate(4, length);
  }

  /** Returns codes for an expression's results, which if {@code ordered} sort as the results do. */
  public @Nullable Indexed<Tabulation.Recoding> recode(Expr expr, boolean ordered) {
    if (!expr.type().hasOneCodeForEach()) {
      refusal.record("kernels do not handle " + expr.type());
      return null;
    }
    Cells cells = chooser.cellsFor(expr);
    if (cells == null) {
      return null;
    }
    Purpose purpose = ordered ? Purpose.RANKS : Purpose.CODES;
    Cells.Runs coarse = chooser.coarserRuns(expr, cells);
    Tabulation table = recodeOver(coarse == null ? cells : coarse, expr, purpose);
    if (coarse != null && table instanceof Tabulation.Recoding ofRuns) {
      // Hours are evaluated in place of all their minutes, and rows need no division.
      table =
          store.obtain(
              ordered ? Purpose.SPREAD_RANKS : Purpose.SPREAD_CODES,
              expr,
              ofRuns.spreader(coarse, (Cells.Runs) cells));
    }
    return table instanceof Tabulation.Recoding recoding ? new Indexed<>(cells, recoding) : null;
  }

  /** Returns the computed value that a predicate is best tested on, or null to test the cells. */
  public @Nullable Expr sharedOperand(Expr predicate) {
    Expr operand = SharedOperand.of(predicate);
    if (operand == null || operand.type().layout() == Layout.TEXT) {
      return null;
    }
    Cells cells = chooser.cellsFor(operand);
    return cells != null && cells.count() >= CELLS_WORTH_SHARING ? operand : null;
  }

  /** Returns a bit for each code of a shared operand's values, set where the predicate is true. */
  public Buffer bitsOverOperand(Expr predicate, Expr operand, Tabulation.Recoding recoding) {
    Expr.Column standIn = new Expr.Column(0, "", operand.type());
    Evaluator test = Evaluator.of(SharedOperand.replace(predicate, standIn), List.of(standIn));
    int count = recoding.maximum() + 1;
    BitCollector bits = new BitCollector(count, memory);
    bits.add(0, test.evaluate(new Batch(count, recoding.values())), count);
    return bits.finish().words();
  }

  private @Nullable Tabulation recodeOver(Cells cells, Expr expr, Purpose purpose) {
    boolean ordered = purpose == Purpose.RANKS;
    return store.obtain(
        purpose,
        expr,
        scope ->
            new CellScan(
                expr, cells, new RecodingCollector(expr.type(), cells.count(), ordered, scope)));
  }

  /**
   * Returns how many cells a predicate's table would cost now, or 0 if it must not be passed up.
   */
  public double pendingCells(Expr expr) {
    Expr.Column root = source.rootOf(expr);
    if (root == null || forGpu || Monotonicity.isRange(expr)) {
      return 0;
    }
    Cells cells = chooser.everyCode(source.stored(root));
    Expr operand = SharedOperand.of(expr);
    boolean cached = store.has(Purpose.BITS, expr) || (operand != null && store.hasCodes(operand));
    return cells == null || cached ? 0 : cells.count();
  }
}
