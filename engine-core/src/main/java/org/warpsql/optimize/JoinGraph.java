package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;

/**
 * Orders inner joins greedily: of all the pairs of parts that a term connects, the one with the
 * smallest estimated result is joined next, and as a rule its smaller side is stored. That gives
 * bushy trees where they help. Each step goes over the terms that are left, without allocating.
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

    /** Scratch for {@link #estimateJoinsWith}. */
    private double rowsIfJoined;

    Part(int number, Plan plan, double rows) {
      this.number = number;
      this.plan = plan;
      this.rows = rows;
    }
  }

  /** Terms that read the same relations. */
  private static final class Edge {
    private final int[] relations;
    private final List<Expr> terms;
    private final double selectivity;
    private final boolean harmless;

    /** If it connects just two parts, the rows of their join on it and on the edges before it. */
    private double rows = Double.NaN;

    Edge(int[] relations, List<Expr> terms, double selectivity, boolean harmless) {
      this.relations = relations;
      this.terms = terms;
      this.selectivity = selectivity;
      this.harmless = harmless;
    }
  }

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
    parts.forEach(this::estimateJoinsWith);
    while (parts.size() > 1) {
      Edge best = bestEdge();
      List<Part> pair = best == null ? smallestPair() : pairOf(best);
      join(pair.get(0), pair.get(1));
      estimateJoinsWith(pair.get(0));
    }
    return parts.get(0).plan;
  }

  /** A term that is random, or reads nothing, is applied last: it counts as reading everything. */
  private List<Integer> relationsRead(Expr term, Map<Integer, Integer> relationOfColumn) {
    Set<Integer> read = new HashSet<>();
    Exprs.columns(term).forEach(column -> read.add(relationOfColumn.get(column.id())));
    if (read.isEmpty() || !Exprs.isDeterministic(term)) {
      parts.forEach(part -> read.add(part.number));
    }
    List<Integer> relations = new ArrayList<>(read);
    relations.sort(Integer::compare);
    return relations;
  }

  private Edge edge(List<Integer> read, List<Expr> terms, boolean harmless) {
    double selectivity =
        read.size() == 2
            ? estimator.selectivity(
                parts.get(read.get(0)).plan, parts.get(read.get(1)).plan, Exprs.and(terms))
            : Estimator.UNKNOWN_SELECTIVITY;
    int[] relations = new int[read.size()];
    for (int index = 0; index < relations.length; index++) {
      relations[index] = read.get(index);
    }
    return new Edge(relations, terms, selectivity, harmless);
  }

  /** Brings up to date the rows of the edges that touch a part. No others change with it. */
  private void estimateJoinsWith(Part part) {
    for (Part other : parts) {
      other.rowsIfJoined = part.rows * other.rows;
    }
    for (Edge edge : pending) {
      Part other = otherEnd(edge, part);
      if (other != null) {
        other.rowsIfJoined *= edge.selectivity;
        edge.rows = other.rowsIfJoined;
      }
    }
  }

  /** Returns the other part if an edge connects this one to exactly one, and else null. */
  private @Nullable Part otherEnd(Edge edge, Part part) {
    boolean touches = false;
    Part other = null;
    for (int relation : edge.relations) {
      Part end = partOfRelation.get(relation);
      if (end.equals(part)) {
        touches = true;
      } else if (other == null || end.equals(other)) {
        other = end;
      } else {
        return null;
      }
    }
    return touches ? other : null;
  }

  /** An edge that can fail is chosen only if no harmless one connects a pair. */
  private @Nullable Edge bestEdge() {
    Edge best = null;
    for (Edge edge : pending) {
      if (!Double.isNaN(edge.rows) && (best == null || (edge.harmless && edge.rows < best.rows))) {
        best = edge;
      }
    }
    return best;
  }

  /** Returns the two parts that an edge connects, in order of number. */
  private List<Part> pairOf(Edge edge) {
    Part one = partOfRelation.get(edge.relations[0]);
    Part other = Objects.requireNonNull(otherEnd(edge, one));
    return one.number < other.number ? List.of(one, other) : List.of(other, one);
  }

  private List<Part> smallestPair() {
    parts.sort((first, second) -> Double.compare(first.rows, second.rows));
    return List.of(parts.get(0), parts.get(1));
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
        && estimator.largestTable(smaller) > estimator.largestTable(larger)
        && !Plans.readsOuterRounds(larger);
  }

  /**
   * Removes and returns the terms that can now be applied to a part, and updates its rows. The
   * other edges that touch it lose their estimates.
   */
  private List<Expr> takeTerms(Part part) {
    List<Expr> taken = new ArrayList<>();
    int kept = 0;
    boolean guardPending = false;
    for (Edge edge : pending) {
      int inside = 0;
      for (int relation : edge.relations) {
        inside += partOfRelation.get(relation).equals(part) ? 1 : 0;
      }
      if (inside == edge.relations.length && (edge.harmless || !guardPending)) {
        taken.addAll(edge.terms);
        part.rows *= edge.selectivity;
      } else {
        pending.set(kept++, edge);
        guardPending |= inside > 0;
        if (inside > 0) {
          edge.rows = Double.NaN;
        }
      }
    }
    while (pending.size() > kept) {
      pending.remove(pending.size() - 1);
    }
    part.rows = Math.max(1, part.rows);
    return taken;
  }
}
