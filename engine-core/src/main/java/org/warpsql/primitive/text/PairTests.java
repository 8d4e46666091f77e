package org.warpsql.primitive.text;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** Tests each text against the one of the same number in another list. */
public final class PairTests {
  /**
   * The outcomes of a comparison, as bits, and then the searches for the second text in the first.
   */
  public static final int LESS = 1;

  public static final int EQUAL = 2;
  public static final int GREATER = 4;
  public static final int CONTAINS = 8;
  public static final int STARTS_WITH = 9;
  public static final int ENDS_WITH = 10;

  private PairTests() {}

  /** Returns 0 or 1 for each pair, as ids. */
  public static Task<RowList> run(Workspace work, Slices left, Slices right, int test) {
    RowList truths = new RowList(work.words(left.count() - 1), left.count() - 1, false);
    return left.run(work, new Test(left, right, test, truths.buffer())).map(done -> truths);
  }

  private record Test(Slices left, Slices right, int test, Buffer truths) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = left.first(task), last = left.last(task); text < last; text++) {
        truths.ints()[text - 1] = holds(text) ? 1 : 0;
      }
    }

    private boolean holds(int text) {
      byte[] bytes = left.bytes().bytes();
      if (test < CONTAINS) {
        return (test & compare(text)) != 0;
      }
      if (test == CONTAINS) {
        return right.findIn(text, bytes, left.start(text), left.end(text)) >= 0;
      }
      int spare = left.length(text) - right.length(text);
      return spare >= 0
          && right.occursAt(text, bytes, left.start(text) + (test == ENDS_WITH ? spare : 0));
    }

    private int compare(int text) {
      byte[] first = left.bytes().bytes();
      byte[] second = right.bytes().bytes();
      int order = 0;
      int shared = Math.min(left.length(text), right.length(text));
      for (int offset = 0; offset < shared && order == 0; offset++) {
        order =
            (first[left.start(text) + offset] & 0xFF) - (second[right.start(text) + offset] & 0xFF);
      }
      order = order == 0 ? left.length(text) - right.length(text) : order;
      return order < 0 ? LESS : order == 0 ? EQUAL : GREATER;
    }
  }
}
