package org.warpsql.lookup;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.LikePattern;
import org.warpsql.kernel.TextSearch;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Layout;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Evaluates expressions over one column once for each distinct value, for one scan. That is how any
 * function reaches both backends with exact semantics and no backend code of its own.
 *
 * <p>Every method throws {@link Declined} where no table suits, and {@link NotReady} where the
 * table needs more time than one step has.
 */
public final class Tabulator {
  private static final int CHEAP_CELLS = 4096;
  private static final int CHEAP_CELLS_FOR_GPU = 1 << 17;
  private static final int MAX_CELLS = 1 << 22;
  private static final int MAX_CALENDAR_EDGES = 1 << 16;
  private static final double STEP_MILLISECONDS = 5;

  private final Source source;
  private final LookupCache cache;
  private final TextSearch search;
  private final MemoryScope memory;
  private final boolean forGpu;
  private final Map<LookupCache.Key, LookupTable> inUse = new HashMap<>();
  private double deadline;

  /** A table with the cells that index it. */
  public record Indexed<T extends Tabulation>(Cells cells, T table) {}

  private enum Purpose {
    BITS,
    PATTERN,
    CODES,
    RANKS,
    EDGES,
    MATCHES
  }

  private record Content(Purpose purpose, Object subject) {}

  public Tabulator(Source source, LookupCache cache, TextSearch search, QueryContext context) {
    this.source = source;
    this.cache = cache;
    this.search = search;
    this.memory = context.memory();
    this.forGpu = context.backend() == Backend.GPU;
  }

  public Source source() {
    return source;
  }

  /** Starts the clock for one planning attempt. */
  public void startStep() {
    deadline = Host.get().now() + STEP_MILLISECONDS;
  }

  /** Returns the cells for which a predicate is true. */
  public Indexed<Tabulation.Bits> bits(Expr predicate) {
    Cells cells = cellsFor(predicate);
    Tabulation table =
        obtain(
            Purpose.BITS,
            predicate,
            scope ->
                new CellScan(source, predicate, cells, new BitCollector(cells.count(), scope)));
    return new Indexed<>(cells, (Tabulation.Bits) table);
  }

  /** Returns the codes that match a LIKE whose every match contains the pattern's literal. */
  public Tabulation.Bits matches(Expr like, Encoding.Text text, LikePattern pattern) {
    return (Tabulation.Bits)
        obtain(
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

  /** Makes sure that a dictionary's ranks are ready. */
  public void putInOrder(Dictionary dictionary) {
    while (!dictionary.orderStep()) {
      if (Host.get().now() > deadline) {
        throw new NotReady();
      }
    }
  }

  /** Returns zeroed words for a table that the caller fills, which lasts for this query. */
  public Buffer scratchTable(int length) {
    return memory.allocate(4, length);
  }

  /** Returns codes for an expression's results, which if {@code ordered} sort as the results do. */
  public Indexed<Tabulation.Recoding> recode(Expr expr, boolean ordered) {
    if (expr.type().layout() == Layout.INTERVAL) {
      throw new Declined("kernels do not handle INTERVAL");
    }
    Cells cells = cellsFor(expr);
    Tabulation table =
        obtain(
            ordered ? Purpose.RANKS : Purpose.CODES,
            expr,
            scope ->
                new CellScan(
                    source,
                    expr,
                    cells,
                    new RecodingCollector(expr.type(), cells.count(), ordered, scope)));
    return new Indexed<>(cells, (Tabulation.Recoding) table);
  }

  /**
   * Returns how many cells a predicate's table would cost now, or 0 if it must not be passed up.
   */
  public double pendingCells(Expr expr) {
    Expr.Column root = source.rootOf(expr);
    if (root == null || forGpu || source.readsDimension(expr) || Monotonicity.isRange(expr)) {
      return 0;
    }
    Cells cells = everyCode(source.stored(root));
    return cells == null || cache.get(keyOf(Purpose.BITS, expr, root)) != null ? 0 : cells.count();
  }

  /**
   * Makes a dimension's columns readable, as functions of the column under the fact table's key.
   */
  public void join(
      Expr factKey, Vector keys, List<Expr.Column> columns, Batch rows, boolean anyMatchWillDo) {
    Expr.Column root = rootOf(factKey);
    Cells cells = everyCode(source.stored(root));
    if (cells == null) {
      throw new Declined("the join key has too many possible values for a lookup table");
    }
    Tabulation table =
        obtain(
            LookupCache.Key.of(cells.column(), new Content(Purpose.MATCHES, columns)),
            false,
            scope ->
                new CellScan(
                    source,
                    factKey,
                    cells,
                    new MatchCollector(
                        keys, rows.rowCount(), anyMatchWillDo, cells.count(), scope)));
    source.join(
        columns, new Dimension(root, ((Tabulation.Matches) table).rowOfCell(), columns, rows));
  }

  /** Returns whether matching each of a column's codes costs little beside scanning its rows. */
  public boolean suitsStarJoin(Column key) {
    return codeCount(key)
        <= (forGpu ? worthwhileCells() : Math.max(CHEAP_CELLS, worthwhileCells() / 4));
  }

  /** Returns the number of cells that a column has when each code is one. */
  private static double codeCount(Column column) {
    return Exact.toDouble(column.maximumCode().subtract(Cells.unusedCodes(column))) + 1;
  }

  private Cells cellsFor(Expr expr) {
    Expr.Column root = rootOf(expr);
    Column column = source.stored(root);
    Cells cells = everyCode(column);
    if (cells == null && !source.readsDimension(expr)) {
      cells = calendarCells(expr, column);
      cells = cells != null ? cells : binCells(expr, root, column);
    }
    if (cells == null) {
      throw new Declined("column " + root.name() + " has too many values for a lookup table");
    }
    return cells;
  }

  private @Nullable Cells everyCode(Column column) {
    double count = codeCount(column);
    boolean isText = column.encoding() instanceof Encoding.Text;
    if (column.planeCount() > 1 || count > (isText ? MAX_CELLS : worthwhileCells())) {
      return null;
    }
    return new Cells.Runs(column, Cells.unusedCodes(column).intValue(), 1, (int) count);
  }

  private @Nullable Cells calendarCells(Expr expr, Column column) {
    CalendarCells calendar = CalendarCells.of(expr, column);
    if (calendar == null || calendar.count() > worthwhileCells()) {
      return null;
    }
    Cells runs = calendar.asRuns();
    if (runs != null || calendar.count() > MAX_CALENDAR_EDGES) {
      return runs;
    }
    BigInteger unit = calendar.unit();
    LookupCache.Key key = LookupCache.Key.of(column, new Content(Purpose.EDGES, unit));
    return binsOf(column, obtain(key, true, scope -> () -> calendar.edges(scope)));
  }

  private @Nullable Cells binCells(Expr expr, Expr.Column root, Column column) {
    Expr binning = Monotonicity.binning(expr);
    if (binning == null) {
      return null;
    }
    return binsOf(
        column,
        obtain(Purpose.EDGES, binning, scope -> new EdgeSearch(binning, root, column, scope)));
  }

  private static Cells binsOf(Column column, Tabulation table) {
    Tabulation.Edges edges = (Tabulation.Edges) table;
    return new Cells.Bins(column, edges.words(), edges.count() + 1);
  }

  /** A table pays while it has fewer entries than the rows that would be evaluated without it. */
  private int worthwhileCells() {
    int rows = source.table().rowCount();
    int worthwhile = forGpu ? Math.max(CHEAP_CELLS_FOR_GPU, rows) : Math.max(CHEAP_CELLS, rows / 2);
    return Math.min(MAX_CELLS, worthwhile);
  }

  private Expr.Column rootOf(Expr expr) {
    Expr.Column root = source.rootOf(expr);
    if (root == null) {
      throw new Declined("an expression over several columns has no kernel form");
    }
    return root;
  }

  private LookupCache.Key keyOf(Purpose purpose, Expr expr, Expr.Column root) {
    // Column ids differ from query to query, so the key has a fixed one.
    Expr anonymous = new Expr.Column(-1, "", root.type());
    Expr subject = Exprs.substitute(expr, Map.of(root.id(), anonymous));
    return LookupCache.Key.of(source.stored(root), new Content(purpose, subject));
  }

  private Tabulation obtain(
      Purpose purpose, Expr expr, Function<MemoryScope, Task<Tabulation>> recipe) {
    return obtain(keyOf(purpose, expr, rootOf(expr)), !source.readsDimension(expr), recipe);
  }

  private Tabulation obtain(
      LookupCache.Key key, boolean cacheable, Function<MemoryScope, Task<Tabulation>> recipe) {
    LookupTable table = inUse.get(key);
    if (table == null) {
      LookupTable cached = cacheable ? cache.get(key) : null;
      table =
          cached != null
              ? memory.hold(cached)
              : memory.adopt(new LookupTable(memory.allocator(), recipe));
      inUse.put(key, table);
    }
    Tabulation result = table.result();
    while (result == null) {
      table.step();
      result = table.result();
      if (result != null && cacheable) {
        cache.put(key, table);
      } else if (result == null && Host.get().now() > deadline) {
        throw new NotReady();
      }
    }
    if (result instanceof Tabulation.Refusal refusal) {
      throw new Declined(refusal.reason());
    }
    return result;
  }
}
