package org.warpsql.snapshot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.catalog.Rules;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;
import org.warpsql.sql.Expression;
import org.warpsql.sql.SqlParser;

/** Writes and reads a table's defaults, constraints and indexes, as a list of like records. */
final class SavedRules {
  private static final String DEFAULT = "DEFAULT";
  private static final String NOT_NULL = "NOT NULL";
  private static final String CHECK = "CHECK";
  private static final String PRIMARY_KEY = "PRIMARY KEY";
  private static final String UNIQUE = "UNIQUE";
  private static final String INDEX = "INDEX";
  private static final String GENERATED = "GENERATED";
  private static final String FOREIGN_KEY = "FOREIGN KEY";
  private static final String SEQUENCE = "SEQUENCE";
  private static final String GAPS = "GAPS";

  private SavedRules() {}

  /** The text is an expression or a name, or is empty. An index with columns is unique. */
  private record Rule(String kind, List<Integer> columns, String text) {
    int column() {
      Format.check(columns.size() == 1, "a rule has a wrong number of columns");
      return columns.get(0);
    }

    Rules.Key key() {
      Format.check(!columns.isEmpty(), "a key has no column");
      return new Rules.Key(columns, kind.equals(PRIMARY_KEY));
    }
  }

  static void write(FieldWriter out, Rules rules) {
    List<Rule> all = new ArrayList<>();
    rules
        .defaults()
        .forEach(
            (column, value) -> all.add(new Rule(DEFAULT, List.of(column), SavedSql.of(value))));
    rules.notNull().forEach(column -> all.add(new Rule(NOT_NULL, List.of(column), "")));
    rules.checks().forEach(check -> all.add(new Rule(CHECK, List.of(), SavedSql.of(check))));
    for (Rules.Key key : rules.keys()) {
      all.add(new Rule(key.primary() ? PRIMARY_KEY : UNIQUE, key.columns(), ""));
    }
    for (Rules.Index index : rules.indexes()) {
      Rules.Key key = index.key();
      all.add(new Rule(INDEX, key == null ? List.of() : key.columns(), index.name()));
    }
    rules
        .generated()
        .forEach(
            (column, value) -> all.add(new Rule(GENERATED, List.of(column), SavedSql.of(value))));
    rules.foreignKeys().forEach(key -> all.add(ruleOf(key)));
    rules.sequences().forEach(name -> all.add(new Rule(SEQUENCE, List.of(), name)));
    if (rules.hasGaps()) {
      all.add(new Rule(GAPS, List.of(), ""));
    }
    out.list(all, rule -> out.text(rule.kind()).list(rule.columns(), out::word).text(rule.text()));
  }

  static Rules read(FieldReader in, int columnCount) {
    Map<Integer, Expression> defaults = new LinkedHashMap<>();
    Set<Integer> notNull = new LinkedHashSet<>();
    List<Expression> checks = new ArrayList<>();
    List<Rules.Key> keys = new ArrayList<>();
    List<Rules.Index> indexes = new ArrayList<>();
    Map<Integer, Expression> generated = new LinkedHashMap<>();
    List<Rules.ForeignKey> foreignKeys = new ArrayList<>();
    List<String> sequences = new ArrayList<>();
    boolean hasGaps = false;
    for (int left = in.count(); left > 0; left--) {
      Rule rule = new Rule(in.text(), in.list(() -> in.upTo(columnCount - 1)), in.text());
      switch (rule.kind()) {
        case DEFAULT -> defaults.put(rule.column(), SavedSql.expression(rule.text()));
        case NOT_NULL -> notNull.add(rule.column());
        case CHECK -> checks.add(SavedSql.expression(rule.text()));
        case PRIMARY_KEY, UNIQUE -> keys.add(rule.key());
        case INDEX ->
            indexes.add(new Rules.Index(rule.text(), rule.columns().isEmpty() ? null : rule.key()));
        case GENERATED -> generated.put(rule.column(), SavedSql.expression(rule.text()));
        case FOREIGN_KEY -> foreignKeys.add(foreignKeyOf(rule));
        case SEQUENCE -> sequences.add(rule.text());
        case GAPS -> hasGaps = true;
        default -> throw Format.damaged("a rule is of an unknown kind");
      }
    }
    return new Rules(
        defaults, notNull, checks, keys, indexes, generated, foreignKeys, sequences, hasGaps);
  }

  /** The text is a dotted name: the other table's, and then those of its columns. */
  private static Rule ruleOf(Rules.ForeignKey key) {
    List<String> parts = new ArrayList<>(key.referenced());
    parts.add(0, key.table());
    parts.replaceAll(Identifiers::quoteIfNeeded);
    return new Rule(FOREIGN_KEY, key.columns(), String.join(".", parts));
  }

  private static Rules.ForeignKey foreignKeyOf(Rule rule) {
    List<String> parts = SqlParser.parseName(rule.text(), new Position(1, 1)).parts();
    Format.check(
        parts.size() == rule.key().columns().size() + 1,
        "a foreign key has a wrong number of columns");
    return new Rules.ForeignKey(rule.columns(), parts.get(0), parts.subList(1, parts.size()));
  }
}
