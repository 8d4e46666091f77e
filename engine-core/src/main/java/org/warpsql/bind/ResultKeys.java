package org.warpsql.bind;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Spelling;

/**
 * Finds the column that a key of ORDER BY means after a finished query, such as a set operation: by
 * position, by its name in any branch, or as an expression that a branch selects.
 */
final class ResultKeys {
  private final Map<Query, Plan> results = new IdentityHashMap<>();
  private final Map<Query, SelectBinder> selects = new IdentityHashMap<>();

  /** A query within another, and the place in the outer result of each of its columns. */
  private record Branch(Query query, List<Integer> places) {}

  void noteResult(Query query, Plan plan) {
    results.put(query, plan);
  }

  void noteSelect(Query.Select query, SelectBinder select) {
    selects.put(query, select);
  }

  /** Returns the key's place among the columns of a query that has just been bound, or fails. */
  int find(Expression key, Query query) {
    List<String> names = namesOf(query);
    int position = SelectList.position(key, names.size(), "ORDER BY");
    if (position >= 0) {
      return position;
    }
    List<Integer> places = new ArrayList<>();
    names.forEach(name -> places.add(places.size()));
    List<Branch> branches = new ArrayList<>();
    collect(new Branch(query, places), branches);
    int named = findName(key, branches);
    return named >= 0 ? named : findExpression(key, branches, names);
  }

  private int findName(Expression key, List<Branch> branches) {
    if (key instanceof Expression.Reference reference && reference.name().parts().size() == 1) {
      for (Branch branch : branches) {
        int own = indexOf(namesOf(branch.query()), reference.name().last());
        if (own >= 0) {
          return branch.places().get(own);
        }
      }
    }
    return -1;
  }

  private int findExpression(Expression key, List<Branch> branches, List<String> names) {
    Set<Integer> found = new LinkedHashSet<>();
    boolean meaningful = !(key instanceof Expression.Reference);
    for (Branch branch : branches) {
      SelectBinder select = selects.get(unwrapped(branch.query()));
      List<Integer> own = select == null ? null : select.placesOf(key);
      if (own != null) {
        meaningful = true;
        own.forEach(place -> found.add(branch.places().get(place)));
      }
    }
    if (found.size() == 1) {
      return found.iterator().next();
    }
    String text = SqlPrinter.print(key, Map.of());
    if (!found.isEmpty()) {
      throw Errors.binding("ORDER BY " + text + " could mean several columns", key.position());
    }
    if (meaningful && branches.size() == 1) {
      throw Errors.unsupported(
          "ORDER BY what is not a column, after a query in parentheses,", key.position());
    }
    throw Errors.binding(
        "ORDER BY can only name a column of this result, and "
            + text
            + " is none."
            + Spelling.suggest(text, names),
        key.position());
  }

  /** Lists a query and then, from the left, the branches of its set operations. */
  private void collect(Branch whole, List<Branch> branches) {
    branches.add(whole);
    if (!(unwrapped(whole.query()) instanceof Query.SetOperation operation)) {
      return;
    }
    // Later steps only add columns at the end, so those of the first branch keep their places.
    collect(new Branch(operation.first(), whole.places()), branches);
    for (Query.Step step : operation.steps()) {
      List<Integer> places = whole.places();
      if (step.byName()) {
        List<String> all = namesOf(whole.query());
        places = new ArrayList<>();
        for (String name : namesOf(step.query())) {
          places.add(whole.places().get(indexOf(all, name)));
        }
      }
      collect(new Branch(step.query(), places), branches);
    }
  }

  private static Query unwrapped(Query query) {
    if (query instanceof Query.Ordered ordered) {
      return unwrapped(ordered.query());
    }
    return query instanceof Query.With with ? unwrapped(with.query()) : query;
  }

  private List<String> namesOf(Query query) {
    List<String> names = new ArrayList<>();
    Objects.requireNonNull(results.get(query))
        .outputs()
        .forEach(column -> names.add(column.name()));
    return names;
  }

  private static int indexOf(List<String> names, String name) {
    for (int index = 0; index < names.size(); index++) {
      if (Name.same(names.get(index), name)) {
        return index;
      }
    }
    return -1;
  }
}
