package org.warpsql.eval;

import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.TextDictionary;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Evaluates a function of one text column once for each dictionary code that occurs. A code that no
 * selected row has is never evaluated, so it cannot raise an error.
 */
final class OncePerCode implements Node {
  /** Larger dictionaries repeat their values too seldom to repay a table. */
  private static final int MAX_CODES = 1 << 16;

  private static final int INITIAL_CAPACITY = 64;

  /** Bounds the tables of one whole expression, which may have thousands of such functions. */
  static final class Budget {
    private int codesLeft = 4 * MAX_CODES;

    private boolean take(int codes) {
      boolean granted = codes <= Math.min(MAX_CODES, codesLeft);
      codesLeft -= granted ? codes : 0;
      return granted;
    }
  }

  private final Budget budget;
  private final int column;
  private final Node function;
  private final SqlType type;
  private @Nullable TextDictionary dictionary;

  /** For each code, its row in {@link #results} plus 1, or 0 if it has not occurred. */
  private int[] slots = {};

  private Vector results;
  private int resultCount;

  /** Takes a function that reads its input as column 0. */
  OncePerCode(int column, Node function, SqlType type, Budget budget) {
    this.budget = budget;
    this.column = column;
    this.function = function;
    this.type = type;
    this.results = Vector.allocate(type, 0);
  }

  @Override
  public Vector evaluate(Selection rows) {
    TextVector input = (TextVector) rows.column(column);
    int count = rows.count();
    TextDictionary codes = input.dictionary();
    if (dictionary == null && codes != null && budget.take(codes.size())) {
      dictionary = codes;
      slots = new int[codes.size() + 1];
      results = Vector.allocate(type, INITIAL_CAPACITY);
    }
    if (codes == null || !codes.equals(dictionary) || input.isConstant()) {
      return function.evaluate(new Selection(new Batch(count, input)));
    }
    int[] resultRows = new int[count];
    int[] newRows = null;
    int newCount = 0;
    int[] inputCodes = input.codes();
    boolean hasNulls = input.mayHaveNulls();
    for (int row = 0; row < count; row++) {
      int code = hasNulls && input.isNull(row) ? 0 : inputCodes[row];
      if (slots[code] == 0) {
        newRows = newRows == null ? new int[count] : newRows;
        newRows[newCount++] = row;
        slots[code] = resultCount + newCount;
      }
      resultRows[row] = slots[code] - 1;
    }
    if (newRows != null) {
      remember(input.gather(newRows, 0, newCount), newCount);
    }
    return results.gather(resultRows, 0, count);
  }

  private void remember(Vector texts, int count) {
    // If the function fails, the slots point at nothing: the next batch must start afresh.
    TextDictionary kept = dictionary;
    int start = resultCount;
    dictionary = null;
    resultCount = 0;
    Vector computed = function.evaluate(new Selection(new Batch(count, texts)));
    if (results.capacity() < start + count) {
      results.resize(2 * (start + count));
    }
    results.copyRange(start, computed, 0, count);
    dictionary = kept;
    resultCount = start + count;
  }
}
