package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.plan.JoinKind;
import org.warpsql.vector.Batch;

/**
 * Joins of every kind. The right input is stored in a {@link JoinTable}, and the left one probes
 * it.
 *
 * <p>Probing gives each left row an <em>outcome</em>: a right row that matches it, or one of the
 * two negative constants. A row that can appear only once in the result is made from its outcome,
 * in input order. Otherwise pairs go out as they are found, and then the rows that had none.
 */
final class JoinOperator extends ProfiledOperator {
  static final int UNMATCHED = -1;

  /** No match, but a comparison was NULL. */
  static final int UNKNOWN = -2;

  private final JoinSpec spec;
  private final JoinInputs inputs;
  private final JoinTable table;
  private final JoinProbe probe;
  private final JoinOutput output;
  private Phase phase;
  private Batch current = Batch.EMPTY;
  private int[] outcomes = {};
  private int[] leftRows = {};
  private int[] rightRows = {};

  /** A bit for each right row that has matched, if those that have not are wanted. */
  private int[] matchedRight = {};

  private int nextRightRow;

  /** The left row of the last pair in this batch, to catch a scalar subquery's second row. */
  private int lastPaired;

  private enum Phase {
    READ_AHEAD,
    BUILD,
    INDEX,
    PROBE,
    UNMATCHED_RIGHT
  }

  JoinOperator(Setup setup, JoinSpec spec, JoinInputs inputs) {
    super(setup);
    this.spec = spec;
    this.inputs = inputs;
    table = new JoinTable(spec, memory);
    probe = new JoinProbe(spec, table);
    output = new JoinOutput(spec);
    phase = inputs.readsLeftFirst() ? Phase.READ_AHEAD : Phase.BUILD;
  }

  @Override
  @Nullable Batch step() {
    return switch (phase) {
      case READ_AHEAD -> readAhead();
      case BUILD -> build();
      case INDEX -> index();
      case PROBE -> probe();
      case UNMATCHED_RIGHT -> unmatchedRight();
    };
  }

  private @Nullable Batch readAhead() {
    Batch batch = pull(inputs.left());
    if (batch == null) {
      if (table.keys().size() == 0) {
        return null;
      }
      table.fixKeys();
      inputs.endLeftAndFilterRight(table.keys());
      phase = Phase.BUILD;
    } else if (!batch.isEmpty()) {
      table.addLeftKeys(batch);
      phase = inputs.holdLeft(batch, memory) ? Phase.READ_AHEAD : Phase.BUILD;
    }
    return Batch.EMPTY;
  }

  private @Nullable Batch build() {
    Batch batch = pull(inputs.right());
    if (batch == null) {
      int rowCount = table.rows().rowCount();
      if (!spec.keepsUnmatchedLeft()) {
        if (rowCount == 0) {
          return null;
        }
        inputs.filterLeft(table.keys());
      }
      if (spec.keepsUnmatchedRight()) {
        matchedRight = Growth.ints((rowCount >>> 5) + 1, memory);
      }
      phase = Phase.INDEX;
    } else if (!batch.isEmpty()) {
      table.add(batch);
    }
    return Batch.EMPTY;
  }

  private Batch index() {
    phase = table.finish() ? Phase.PROBE : Phase.INDEX;
    return Batch.EMPTY;
  }

  private @Nullable Batch probe() {
    if (current.isEmpty()) {
      Batch batch = inputs.takeHeldLeft();
      batch = batch != null ? batch : pull(inputs.left());
      if (batch == null) {
        phase = Phase.UNMATCHED_RIGHT;
        return spec.keepsUnmatchedRight() ? Batch.EMPTY : null;
      }
      if (batch.isEmpty()) {
        return batch;
      }
      current = batch;
      lastPaired = -1;
      outcomes = Growth.scratch(outcomes, batch.rowCount());
      probe.start(batch, outcomes);
    }
    if (probe.hasCandidates()) {
      return pairs(probe.advance(outcomes));
    }
    Batch rest = rowsFromOutcomes();
    current = Batch.EMPTY;
    return rest;
  }

  private boolean emitsPairs() {
    return !spec.testsExistence() && spec.kind() != JoinKind.SINGLE && !table.isUnique();
  }

  private Batch pairs(int count) {
    if (spec.kind() == JoinKind.SINGLE) {
      for (int pair = 0; pair < count; pair++) {
        if (probe.leftRows()[pair] == lastPaired) {
          throw ScalarSubqueryOperator.tooManyRows();
        }
        lastPaired = probe.leftRows()[pair];
      }
    }
    return emitsPairs() ? emit(probe.leftRows(), probe.rightRows(), count) : Batch.EMPTY;
  }

  private Batch rowsFromOutcomes() {
    boolean matchedWanted = !emitsPairs() && spec.kind() != JoinKind.ANTI;
    boolean unmatchedWanted = spec.keepsUnmatchedLeft();
    int rowCount = current.rowCount();
    if (matchedWanted == unmatchedWanted) {
      return matchedWanted ? emit(null, outcomes, rowCount) : Batch.EMPTY;
    }
    leftRows = Growth.scratch(leftRows, rowCount);
    rightRows = Growth.scratch(rightRows, rowCount);
    int flip = matchedWanted ? 1 : 0;
    int count = 0;
    for (int row = 0; row < rowCount; row++) {
      leftRows[count] = row;
      rightRows[count] = outcomes[row];
      count += (outcomes[row] >>> 31) ^ flip;
    }
    return emit(count == rowCount ? null : leftRows, rightRows, count);
  }

  private Batch emit(int @Nullable [] left, int[] right, int count) {
    if (spec.keepsUnmatchedRight()) {
      for (int pair = 0; pair < count; pair++) {
        if (right[pair] >= 0) {
          matchedRight[right[pair] >>> 5] |= 1 << right[pair];
        }
      }
    }
    return output.assemble(current, left, table.rows(), right, count);
  }

  private @Nullable Batch unmatchedRight() {
    Batch right = table.rows();
    int end = Math.min(right.rowCount(), nextRightRow + Batch.SIZE);
    if (nextRightRow == end) {
      return null;
    }
    rightRows = Growth.scratch(rightRows, end - nextRightRow);
    int count = 0;
    for (; nextRightRow < end; nextRightRow++) {
      if ((matchedRight[nextRightRow >>> 5] & (1 << nextRightRow)) == 0) {
        rightRows[count++] = nextRightRow;
      }
    }
    return output.assemble(null, null, right, rightRows, count);
  }
}
