package org.warpsql.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Seeded random queries, from {@code random/queries.grammar} over the tables of {@code
 * random/tables.sql}. None of them can fail, and each has one right answer.
 */
public final class RandomQueries {
  /** The kinds of queries, each a rule of the grammar. */
  public enum Kind {
    /** Filters, groupings and sorts of one table. */
    SINGLE_TABLE,
    /** The same, with short answers, on a table of three segments. */
    SEVERAL_SEGMENTS,
    /** Groupings of a fact table that is joined to dimensions. */
    STAR_JOIN,
    /** Joins of every kind, subqueries, set operations and windows. */
    RELATIONAL,
    /** The rarer types, and expressions that would fail on rows that they must not see. */
    RARE_TYPES,
    /** Inserts, updates and deletes, with queries between them. */
    CHANGES
  }

  private RandomQueries() {}

  /** Returns the statements that make the tables, and then this many queries of every kind. */
  public static Script mixed(int seed, int count) {
    List<Kind> kinds = new ArrayList<>(Collections.nCopies(12, Kind.SINGLE_TABLE));
    kinds.addAll(List.of(Kind.SEVERAL_SEGMENTS, Kind.RARE_TYPES, Kind.CHANGES));
    kinds.addAll(Collections.nCopies(2, Kind.STAR_JOIN));
    kinds.addAll(Collections.nCopies(3, Kind.RELATIONAL));
    return of(seed, count, kinds);
  }

  /** Returns the statements that make the tables, and then queries of these kinds in turn. */
  public static Script of(int seed, int count, List<Kind> kinds) {
    String tables =
        SqlFiles.read("random/tables.sql")
            .replace("$seed", Integer.toString(Math.floorMod(seed, 1_000_000)))
            .replace("$rows", kinds.contains(Kind.SEVERAL_SEGMENTS) ? "133000" : "0");
    List<Step> steps = new ArrayList<>(Script.parse("tables", tables).steps());
    Grammar grammar = new Grammar(SqlFiles.read("random/queries.grammar"), new Random(seed));
    for (int number = 0; number < count; number++) {
      String sql = grammar.expand(kinds.get(number % kinds.size()).name().toLowerCase(Locale.ROOT));
      Step step = Step.of(number, sql);
      steps.add(sql.endsWith("/* in table order */") ? step.inOrder() : step);
    }
    return new Script("random queries of seed " + seed, steps);
  }
}
