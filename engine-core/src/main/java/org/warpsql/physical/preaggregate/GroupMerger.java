package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.Plans;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Merges partial aggregates into a view's groups: a cube's cells, and the groups of edge rows. */
final class GroupMerger {
  private final View view;
  private final GroupTable groups;
  private final List<AggregateFunction.Accumulator> states = new ArrayList<>();
  private final boolean[] isPresent;

  /** The keys of the edge rows' groups, and the places among them of those that the cube lacks. */
  private List<Vector> edgeKeys = List.of();

  private final List<Integer> newGroups = new ArrayList<>();

  GroupMerger(ExecutionContext context, View view, GroupTable groups) {
    this.view = view;
    this.groups = groups;
    isPresent = new boolean[groups.count()];
    if (view.keyColumns().isEmpty()) {
      isPresent[0] = true;
    }
    for (AggregateCall call : view.calls().finals()) {
      states.add(call.function().newAccumulator(context.memory()));
    }
    states.forEach(state -> state.ensureGroups(groups.count()));
  }

  GroupMerger add(CellRanges.Cells cells) {
    int[] ids = ((IntVector) cells.read(cells.layer().groups())).values();
    for (int id : ids) {
      isPresent[id] = true;
    }
    List<Vector> partials = new ArrayList<>();
    cells.layer().partials().forEach(column -> partials.add(cells.read(column)));
    merge(ids, partials);
    return this;
  }

  /** Adds the groups of the edge rows, as their keys and then their partial aggregates. Once. */
  GroupMerger add(List<Vector> columns, int count) {
    edgeKeys = columns.subList(0, view.keyColumns().size());
    int[] ids = groups.find(edgeKeys, count);
    for (int row = 0; row < count; row++) {
      if (ids[row] >= 0) {
        isPresent[ids[row]] = true;
      } else {
        ids[row] = groups.count() + newGroups.size();
        newGroups.add(row);
      }
    }
    states.forEach(state -> state.ensureGroups(groups.count() + newGroups.size()));
    merge(ids, columns.subList(edgeKeys.size(), columns.size()));
    return this;
  }

  /** Returns the groups that have rows, as values that a scope keeps alive. */
  Relation finish(List<Expr.Column> outputs, MemoryScope owner) {
    int total = groups.count() + newGroups.size();
    int[] present = new int[total];
    int count = 0;
    for (int group = 0; group < total; group++) {
      if (group >= isPresent.length || isPresent[group]) {
        present[count++] = group;
      }
    }
    List<Vector> columns = new ArrayList<>();
    while (columns.size() < groups.keys().size()) {
      columns.add(keysOfAll(columns.size()).gather(present, 0, count));
    }
    Vector[] finals = new Vector[states.size()];
    for (int call = 0; call < finals.length; call++) {
      Vector all = states.get(call).results(0, total);
      finals[call] = count == total ? all : all.gather(present, 0, count);
    }
    Batch merged = new Batch(count, finals);
    for (Expr result : view.results()) {
      columns.add(Evaluator.of(result, view.calls().finalColumns()).evaluate(merged));
    }
    List<Attribute> attributes = new ArrayList<>();
    for (Vector column : columns) {
      attributes.add(new Attribute.Values(Materialization.keep(column, owner), count));
    }
    return Relation.of(count, outputs, attributes);
  }

  private void merge(int[] ids, List<Vector> partials) {
    for (int call = 0; call < states.size(); call++) {
      List<Expr> read = view.calls().finals().get(call).arguments();
      Vector[] arguments = new Vector[read.size()];
      for (int index = 0; index < arguments.length; index++) {
        Expr.Column column = (Expr.Column) read.get(index);
        arguments[index] = partials.get(Plans.indexOf(view.calls().partialColumns(), column));
      }
      states.get(call).add(ids, arguments, ids.length);
    }
  }

  private Vector keysOfAll(int key) {
    Vector known = groups.keys().get(key);
    if (newGroups.isEmpty()) {
      return known;
    }
    Vector all = Vector.allocate(known.type(), groups.count() + newGroups.size());
    all.copyRange(0, known, 0, groups.count());
    for (int index = 0; index < newGroups.size(); index++) {
      all.copy(groups.count() + index, edgeKeys.get(key), newGroups.get(index));
    }
    return all;
  }
}
