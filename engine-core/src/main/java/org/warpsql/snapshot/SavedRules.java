package org.warpsql.snapshot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.catalog.Rules;
import org.warpsql.sql.Expression;

/** Writes and reads a table's defaults, constraints and indexes, as a list of like records. */
final class SavedRules {
  private static final String DEFAULT = "DEFAULT";
  private static final String GENERATED = "GENERATED";
  private static final String NOT_NULL = "NOT NULL";
  private static final String CHECK = "CHECK";
  private static final String PRIMARY_KEY = "PRIMARY KEY";
  private static final String UNIQUE = "UNIQUE";
  private static final String FOREIGN_KEY = "FOREIGN KEY";
  private static final String INDEX = "INDEX";
  private static final String OWNS_SEQUENCE = "OWNS SEQUENCE";
  private static final String NO_ROWID = "NO ROWID";

  private SavedRules() {}

  /** Its texts are expressions or names. An index that has columns is unique. */
  private record Rule(String kind, List<Integer> columns, List<String> texts) {
    static Rule of(String kind, int column, Expression value) {
      return new Rule(kind, List.of(column), List.of(SavedSql.of(value)));
    }

    int column() {
      Format.check(columns.size() == 1, "a rule has a wrong number of columns");
      return columns.get(0);
    }

    String text() {
      Format.check(texts.size() == 1, "a rule has a wrong number of texts");
      return texts.get(0);
    }

    Rules.Key key() {
      Format.check(!columns.isEmpty(), "a key has no column");
      return new Rules.Key(columns, kind.equals(PRIMARY_KEY));
    }

    Rules.ForeignKey foreignKey() {
      Format.check(texts.size() == key().columns().size() + 1, "a key has a wrong number of names");
      return new Rules.ForeignKey(columns, texts.get(0), texts.subList(1, texts.size()));
    }
  }

  static void write(FieldWriter out, Rules rules) {
    List<Rule> all = new ArrayList<>();
    rules.defaults().forEach((column, value) -> all.add(Rule.of(DEFAULT, column, value)));
    rules.generated().forEach((column, value) -> all.add(Rule.of(GENERATED, column, value)));
    rules.notNull().forEach(column -> all.add(new Rule(NOT_NULL, List.of(column), List.of())));
    for (Expression check : rules.checks()) {
      all.add(new Rule(CHECK, List.of(), List.of(SavedSql.of(check))));
    }
    for (Rules.Key key : rules.keys()) {
      all.add(new Rule(key.primary() ? PRIMARY_KEY : UNIQUE, key.columns(), List.of()));
    }
    for (Rules.ForeignKey key : rules.foreignKeys()) {
      List<String> names = new ArrayList<>(key.referenced());
      names.add(0, key.table());
      all.add(new Rule(FOREIGN_KEY, key.columns(), names));
    }
    for (Rules.Index index : rules.indexes()) {
      Rules.Key key = index.key();
      all.add(new Rule(INDEX, key == null ? List.of() : key.columns(), List.of(index.name())));
    }
    rules.sequences().forEach(name -> all.add(new Rule(OWNS_SEQUENCE, List.of(), List.of(name))));
    if (rules.hasGaps()) {
      all.add(new Rule(NO_ROWID, List.of(), List.of()));
    }
    out.list(
        all,
        rule ->
            out.text(rule.kind()).list(rule.columns(), out::word).list(rule.texts(), out::text));
  }

  static Rules read(FieldReader in, int columnCount) {
    Map<Integer, Expression> defaults = new LinkedHashMap<>();
    Map<Integer, Expression> generated = new LinkedHashMap<>();
    Set<Integer> notNull = new LinkedHashSet<>();
    List<Expression> checks = new ArrayList<>();
    List<Rules.Key> keys = new ArrayList<>();
    List<Rules.ForeignKey> foreignKeys = new ArrayList<>();
    List<Rules.Index> indexes = new ArrayList<>();
    List<String> sequences = new ArrayList<>();
    boolean hasGaps = false;
    for (int left = in.count(); left > 0; left--) {
      Rule rule = new Rule(in.text(), in.list(() -> in.upTo(columnCount - 1)), in.list(in::text));
      switch (rule.kind()) {
        case DEFAULT -> defaults.put(rule.column(), SavedSql.expression(rule.text()));
        case GENERATED -> generated.put(rule.column(), SavedSql.expression(rule.text()));
        case NOT_NULL -> notNull.add(rule.column());
        case CHECK -> checks.add(SavedSql.expression(rule.text()));
        case PRIMARY_KEY, UNIQUE -> keys.add(rule.key());
        case FOREIGN_KEY -> foreignKeys.add(rule.foreignKey());
        case INDEX ->
            indexes.add(new Rules.Index(rule.text(), rule.columns().isEmpty() ? null : rule.key()));
        case OWNS_SEQUENCE -> sequences.add(rule.text());
        case NO_ROWID -> hasGaps = true;
        default -> throw Format.damaged("a rule is of an unknown kind");
      }
    }
    return new Rules(
        defaults, notNull, checks, keys, indexes, generated, foreignKeys, sequences, hasGaps);
  }
}
