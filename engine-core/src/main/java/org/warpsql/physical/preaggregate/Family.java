package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Shared;

/** The groupings of one {@link ViewQuery#shape}: their recent bounds, and the views among them. */
final class Family {
  private static final int REMEMBERED = 12;
  private static final int MAX_AXES = 2;

  /** A rectangle's view gets a finer one beside it once this many moves were along one axis. */
  private static final int MOVES_ALONG_ONE_AXIS = 4;

  private final List<Shared> versions = new ArrayList<>();
  private final List<View> views = new ArrayList<>();

  /** The latest first. */
  private final List<Map<Operand, List<Expr>>> recent = new ArrayList<>();

  Family(ViewQuery query) {
    while (versions.size() < query.tableCount()) {
      versions.add(query.versionOf(versions.size()));
    }
  }

  /** Returns the versions of the tables, without any of which the family is of no use. */
  List<Shared> versions() {
    return versions;
  }

  List<View> views() {
    return views;
  }

  /** Notes a query, and returns the views that answer it, the best first. It may start one. */
  List<View> note(ViewQuery query) {
    List<View> found = new ArrayList<>(views);
    found.removeIf(view -> !view.answers(query));
    found.sort((left, right) -> left.brushed().size() - right.brushed().size());
    if (found.isEmpty() || found.get(0).brushed().size() > 1) {
      List<Operand> moved = findMoved(query.bounds(), found.isEmpty());
      if (moved != null) {
        View view = new View(query, moved);
        views.add(view);
        found.add(0, view);
      }
    }
    recent.add(0, query.bounds());
    if (recent.size() > REMEMBERED) {
      recent.remove(REMEMBERED);
    }
    return found;
  }

  /**
   * Finds the operands on which some bounds differ from recent ones. Charts that are sent together
   * may differ in a fixed filter too, so the best guess has the fewest operands, then the most
   * queries that agree, and then ranges.
   */
  private @Nullable List<Operand> findMoved(Map<Operand, List<Expr>> bounds, boolean hasNoView) {
    Map<Set<Operand>, Integer> votes = new LinkedHashMap<>();
    for (Map<Operand, List<Expr>> earlier : recent) {
      Set<Operand> moved = new LinkedHashSet<>(bounds.keySet());
      moved.addAll(earlier.keySet());
      moved.removeIf(operand -> Objects.equals(bounds.get(operand), earlier.get(operand)));
      if (!moved.isEmpty() && moved.size() <= (hasNoView ? MAX_AXES : 1)) {
        votes.merge(moved, 1, Integer::sum);
      }
    }
    Set<Operand> best = null;
    int bestScore = Integer.MIN_VALUE;
    for (Map.Entry<Set<Operand>, Integer> vote : votes.entrySet()) {
      Set<Operand> moved = vote.getKey();
      boolean isRange = bounds.getOrDefault(moved.iterator().next(), List.of()).size() > 1;
      int score = 2 * (vote.getValue() - (REMEMBERED + 1) * moved.size()) + (isRange ? 1 : 0);
      if (score > bestScore && (hasNoView || vote.getValue() >= MOVES_ALONG_ONE_AXIS)) {
        best = moved;
        bestScore = score;
      }
    }
    return best == null ? null : new ArrayList<>(best);
  }
}
