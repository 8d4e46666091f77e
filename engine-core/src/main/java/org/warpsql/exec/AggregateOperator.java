package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Groups rows by hashing. Groups come out in order of first appearance. */
final class AggregateOperator extends ProfiledOperator {
  private final Operator input;
  private final Projection keys;
  private final KeyTable table;
  private final RowStore groupKeys;
  private final boolean grouped;
  private final List<Call> calls = new ArrayList<>();
  private boolean inputEnded;
  private int finishedCalls;
  private int emitted;
  private int[] rows = {};
  private int[] zeros = {};

  private record Call(AggregateState state, Projection operands, @Nullable Evaluator filter) {}

  AggregateOperator(Setup setup, Operator input, Plan.Aggregate plan) {
    super(setup);
    this.input = input;
    List<Expr.Column> layout = plan.input().outputs();
    grouped = !plan.keys().isEmpty();
    keys = new Projection(plan.keys(), layout);
    table = new KeyTable(Projection.types(plan.keys()), memory);
    groupKeys = new RowStore(Projection.types(plan.keys()), memory);
    for (AggregateCall call : plan.calls()) {
      Expr filter = call.filter();
      calls.add(
          new Call(
              new AggregateState(call, memory),
              new Projection(AggregateState.operands(call), layout),
              filter == null ? null : Evaluator.of(filter, layout)));
    }
    if (!grouped) {
      addGroups(new Batch(1));
    }
  }

  @Override
  @Nullable Batch step() {
    if (!inputEnded) {
      Batch batch = pull(input);
      inputEnded = batch == null;
      if (batch != null && !batch.isEmpty()) {
        consume(batch);
      }
      return Batch.EMPTY;
    }
    for (; finishedCalls < calls.size(); finishedCalls++) {
      if (!calls.get(finishedCalls).state().finish()) {
        return Batch.EMPTY;
      }
    }
    return emitted < groupKeys.rowCount() ? emit() : null;
  }

  private void consume(Batch batch) {
    rows = Growth.scratch(rows, batch.rowCount());
    int[] groups = findGroups(batch);
    for (Call call : calls) {
      Evaluator filter = call.filter();
      int count = filter == null ? batch.rowCount() : filter.select(batch, rows);
      if (count == batch.rowCount()) {
        call.state().add(groups, call.operands().apply(batch));
      } else if (count > 0) {
        Batch operands = call.operands().apply(batch.gather(rows, 0, count));
        for (int index = 0; index < count; index++) {
          rows[index] = groups[rows[index]];
        }
        call.state().add(rows, operands);
      }
    }
  }

  private int[] findGroups(Batch batch) {
    if (!grouped) {
      zeros = Growth.scratch(zeros, batch.rowCount());
      return zeros;
    }
    Vector[] values = keys.evaluate(batch);
    int sizeBefore = table.size();
    int[] groups = table.add(values, batch.rowCount());
    int added = table.firstRows(sizeBefore, rows);
    if (added > 0) {
      addGroups(Batches.keep(new Batch(batch.rowCount(), values), rows, added));
    }
    return groups;
  }

  private void addGroups(Batch newKeys) {
    groupKeys.append(newKeys);
    for (Call call : calls) {
      call.state().ensureGroups(groupKeys.rowCount());
    }
  }

  private Batch emit() {
    Batch keyValues = groupKeys.read(emitted);
    Vector[] results = new Vector[calls.size()];
    for (int index = 0; index < results.length; index++) {
      results[index] = calls.get(index).state().results(emitted, keyValues.rowCount());
    }
    emitted += keyValues.rowCount();
    return Batches.beside(keyValues, new Batch(keyValues.rowCount(), results));
  }
}
