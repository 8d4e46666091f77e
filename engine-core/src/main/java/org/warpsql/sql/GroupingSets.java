package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Position;

/** Multiplies the elements of a GROUP BY out into lists of keys. */
final class GroupingSets {
  private GroupingSets() {}

  /** Returns the keys that an element stands for: itself, or the values of a row. */
  static List<Expression> keys(Expression element) {
    return element instanceof Expression.Row row ? row.values() : List.of(element);
  }

  /** Returns each set of the left joined with each set of the right. */
  static List<List<Expression>> product(
      List<List<Expression>> left, List<List<Expression>> right, Position position) {
    checkCount(left.size() * right.size(), position);
    List<List<Expression>> sets = new ArrayList<>();
    for (List<Expression> first : left) {
      for (List<Expression> second : right) {
        List<Expression> set = new ArrayList<>(first);
        set.addAll(second);
        Limits.check(set.size(), Limits.COLUMNS, "grouping keys", position);
        sets.add(set);
      }
    }
    return sets;
  }

  static List<List<Expression>> rollup(List<Expression> elements, Position position) {
    checkCount(elements.size() + 1, position);
    List<List<Expression>> sets = new ArrayList<>();
    List<Expression> prefix = new ArrayList<>();
    sets.add(List.of());
    for (Expression element : elements) {
      prefix.addAll(keys(element));
      sets.add(new ArrayList<>(prefix));
    }
    return sets;
  }

  static List<List<Expression>> cube(List<Expression> elements, Position position) {
    List<List<Expression>> sets = List.of(List.of());
    for (Expression element : elements) {
      sets = product(sets, List.of(keys(element), List.of()), position);
    }
    return sets;
  }

  static void checkCount(int sets, Position position) {
    Limits.check(sets, Limits.GROUPING_SETS, "grouping sets", position);
  }
}
