package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one SELECT, each under an alias, and each once. On the server an alias hides a
 * column of the same name throughout its query, so these aliases are names that no column has.
 */
final class SelectList {
  private final Supplier<String> newAlias;
  private final Map<String, String> aliases = new LinkedHashMap<>();

  SelectList(Supplier<String> newAlias) {
    this.newAlias = newAlias;
  }

  /** Selects an expression, and returns its quoted alias. */
  String add(String sql) {
    return addAggregate(Sql.asColumn(sql));
  }

  /** The same for an aggregate, which is no constant even if it reads no column. */
  String addAggregate(String sql) {
    return Sql.name(aliases.computeIfAbsent(sql, absent -> newAlias.get()));
  }

  /** Selects an expression, and returns its place in the list. */
  int place(String sql) {
    add(sql);
    return new ArrayList<>(aliases.keySet()).indexOf(Sql.asColumn(sql));
  }

  /** Selects a term, and returns it as the query around this one sees it. */
  Term export(Term term) {
    Term.Source source = term.source();
    return source == null ? exportValue(term) : Leaves.column(add(source.name()), source.type());
  }

  /** The same, but a table's column loses its own type. */
  Term exportValue(Term term) {
    return term.with(
        add(term.value()), term.isNullable() ? List.of(add(term.isNull())) : List.of());
  }

  /**
   * Selects a term so that equal values are the same group, or gives null if it cannot be a key.
   */
  @Nullable Term exportKey(Term term) {
    if (term.source() != null && term.form() != Term.Form.REAL && !term.type().isNested()) {
      return export(term);
    }
    if (term.form() == Term.Form.OPAQUE) {
      return null;
    }
    return term.with(
        add(term.canonical()), term.isNullable() ? List.of(add(term.isNull())) : List.of());
  }

  List<String> names() {
    return new ArrayList<>(aliases.values());
  }

  /** Returns the quoted aliases so far, with commas between them. */
  String quotedNames() {
    List<String> quoted = names();
    quoted.replaceAll(Sql::name);
    return String.join(", ", quoted);
  }

  /** Returns the items. A query that needs only its number of rows still selects a constant. */
  List<String> items() {
    if (aliases.isEmpty()) {
      add(Sql.TRUE);
    }
    List<String> items = new ArrayList<>();
    aliases.forEach((sql, alias) -> items.add(sql + " AS " + Sql.name(alias)));
    return items;
  }
}
