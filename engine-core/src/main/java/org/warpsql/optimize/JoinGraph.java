package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;

/**
 * Orders inner joins greedily: of all the pairs of parts that a term connects, the one with the
 * smallest estimated result is joined next, and as a rule its smaller side is stored. That takes
 * time in proportion to relations times terms, and gives bushy trees where they help.
 *
 * <p>A term that can fail waits until everything that may guard it has been applied: each harmless
 * or earlier term that touches the same parts.
 */
final class JoinGraph {
  private final Estimator estimator;
  private final List<Part> partOfRelation = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  /** The harmless edges, and then the others in their order. */
  private final List<Edge> pending = new ArrayList<>();

  /** Some relations that have been joined. */
  private static final class Part {
    private final int number;
    private Plan plan;
    private double rows;

    Part(int number, Plan plan, double rows) {
      this.number = number;
      this.plan = plan;
      this.rows = rows;
    }
  }

  /** Terms that read the same relations. */
  private record Edge(
      List<Integer> relations, List<Expr> terms, double selectivity, boolean harmless) {}

  JoinGraph(List<Plan> relations, List<Expr> terms, Estimator estimator) {
    this.estimator = estimator;
    Map<Integer, Integer> relationOfColumn = new HashMap<>();
    for (Plan relation : relations) {
      int number = parts.size();
      relation.outputs().forEach(column -> relationOfColumn.put(column.id(), number));
      parts.add(new Part(number, relation, estimator.rows(relation)));
    }
    partOfRelation.addAll(parts);
    Map<List<Integer>, List<Expr>> harmless = new LinkedHashMap<>();
    List<Edge> guarded = new ArrayList<>();
    for (Expr term : terms) {
      List<Integer> read = relationsRead(term, relationOfColumn);
      if (Terms.isHarmless(term)) {
        harmless.computeIfAbsent(read, key -> new ArrayList<>()).add(term);
      } else {
        guarded.add(edge(read, List.of(term), false));
      }
    }
    harmless.forEach((read, group) -> pending.add(edge(read, group, true)));
    pending.addAll(guarded);
  }

  Plan solve() {
    for (Part part : parts) {
      part.plan = Plans.filter(part.plan, takeTerms(part));
    }
    while (parts.size() > 1) {
      Part[] pair = bestConnectedPair();
      if (pair.length == 0) {
        parts.sort((first, second) -> Double.compare(first.rows, second.rows));
        pair = new Part[] {parts.get(0), parts.get(1)};
      }
      join(pair[0], pair[1]);
    }
    return parts.get(0).plan;
  }

  /** A term that is random, or reads nothing, is applied last: it counts as reading everything. */
  private List<Integer> relationsRead(Expr term, Map<Integer, Integer> relationOfColumn) {
    Set<Integer> read = new HashSet<>();
    Exprs.columns(term).forEach(column -> read.add(relationOfColumn.get(column.id())));
    boolean last = read.isEmpty() || !Exprs.isDeterministic(term);
    List<Integer> relations = new ArrayList<>();
    for (int relation = 0; relation < parts.size(); relation++) {
      if (last || read.contains(relation)) {
        relations.add(relation);
      }
    }
    return relations;
  }

  private Edge edge(List<Integer> read, List<Expr> terms, boolean harmless) {
    double selectivity =
        read.size() == 2
            ? estimator.selectivity(
                parts.get(read.get(0)).plan, parts.get(read.get(1)).plan, Exprs.and(terms))
            : Estimator.UNKNOWN_SELECTIVITY;
    return new Edge(read, terms, selectivity, harmless);
  }

  private Part[] bestConnectedPair() {
    Map<Integer, Double> rowsOfPair = new HashMap<>();
    Part[] best = {};
    double bestRows = Double.POSITIVE_INFINITY;
    for (Edge edge : pending) {
      Part[] pair = pairOf(edge);
      if (pair.length == 0) {
        continue;
      }
      if (!edge.harmless()) {
        return best.length == 0 ? pair : best;
      }
      int key = pair[0].number * partOfRelation.size() + pair[1].number;
      double rows = rowsOfPair.getOrDefault(key, pair[0].rows * pair[1].rows) * edge.selectivity();
      rowsOfPair.put(key, rows);
      if (best.length == 0 || rows < bestRows) {
        best = pair;
        bestRows = rows;
      }
    }
    return best;
  }

  /** Returns the two parts that an edge connects, in order of number, or none if it is not two. */
  private Part[] pairOf(Edge edge) {
    Set<Part> touched = new HashSet<>();
    edge.relations().forEach(relation -> touched.add(partOfRelation.get(relation)));
    Part[] pair = touched.size() == 2 ? touched.toArray(new Part[0]) : new Part[0];
    Arrays.sort(pair, (first, second) -> first.number - second.number);
    return pair;
  }

  private void join(Part kept, Part absorbed) {
    Plan larger = kept.rows >= absorbed.rows ? kept.plan : absorbed.plan;
    Plan smaller = kept.rows >= absorbed.rows ? absorbed.plan : kept.plan;
    double smallerRows = Math.min(kept.rows, absorbed.rows);
    parts.remove(absorbed);
    partOfRelation.replaceAll(part -> part.equals(absorbed) ? kept : part);
    kept.rows *= absorbed.rows;
    Expr condition = Exprs.and(takeTerms(kept));
    boolean turned =
        isLookup(smaller, smallerRows, larger, kept.rows)
            && !JoinCondition.of(condition, smaller, larger).keys().isEmpty();
    Plan probe = turned ? smaller : larger;
    Plan build = turned ? larger : smaller;
    JoinCondition split = JoinCondition.of(condition, probe, build);
    if (split.keys().isEmpty()) {
      kept.plan = new Plan.Join(JoinKind.INNER, probe, build, condition, null);
    } else {
      // With the other terms in a filter of their own, the join can be fused into a scan.
      Expr keys = Exprs.and(new ArrayList<>(split.keys()));
      Plan joined = new Plan.Join(JoinKind.INNER, probe, build, keys, null);
      kept.plan = Plans.filter(joined, split.residual());
    }
  }

  /**
   * Returns whether the smaller side, drawn from the greater table, finds about one row each in the
   * larger. It then probes, so its columns pass through uncopied: the join reads it ahead and
   * stores only the rows that it asks for.
   */
  private boolean isLookup(Plan smaller, double smallerRows, Plan larger, double resultRows) {
    return smallerRows >= Batch.SIZE
        && resultRows <= 2 * smallerRows
        && estimator.largestTable(smaller) > estimator.largestTable(larger);
  }

  /** Removes and returns the terms that can now be applied to a part, and updates its rows. */
  private List<Expr> takeTerms(Part part) {
    List<Expr> taken = new ArrayList<>();
    List<Edge> left = new ArrayList<>();
    boolean guardPending = false;
    for (Edge edge : pending) {
      int inside = 0;
      for (int relation : edge.relations()) {
        inside += partOfRelation.get(relation).equals(part) ? 1 : 0;
      }
      if (inside == edge.relations().size() && (edge.harmless() || !guardPending)) {
        taken.addAll(edge.terms());
        part.rows *= edge.selectivity();
      } else {
        left.add(edge);
        guardPending |= inside > 0;
      }
    }
    pending.clear();
    pending.addAll(left);
    part.rows = Math.max(1, part.rows);
    return taken;
  }
}
