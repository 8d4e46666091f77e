package org.warpsql.relation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;

/** Some rows, as an attribute for each column id. It never changes. */
public record Relation(int rowCount, Map<Integer, Attribute> attributes) {
  /** Returns rows with no columns. */
  public static Relation of(int rowCount) {
    return new Relation(rowCount, Map.of());
  }

  public static Relation of(int rowCount, List<Expr.Column> columns, List<Attribute> attributes) {
    return of(rowCount).with(columns, attributes);
  }

  /** Returns rows in which every column is NULL. */
  public static Relation ofNulls(int rowCount, List<Expr.Column> columns) {
    List<Attribute> nulls = new ArrayList<>();
    columns.forEach(column -> nulls.add(Attribute.constant(column.type(), null, rowCount)));
    return of(rowCount, columns, nulls);
  }

  public Attribute get(Expr.Column column) {
    Attribute attribute = attributes.get(column.id());
    if (attribute == null) {
      throw WarpException.internal("Column " + column.name() + " is not an input");
    }
    return attribute;
  }

  public List<Attribute> get(List<Expr.Column> columns) {
    List<Attribute> found = new ArrayList<>();
    columns.forEach(column -> found.add(get(column)));
    return found;
  }

  public Relation with(Expr.Column column, Attribute attribute) {
    return with(List.of(column), List.of(attribute));
  }

  public Relation with(List<Expr.Column> columns, List<Attribute> added) {
    Map<Integer, Attribute> all = new HashMap<>(attributes);
    for (int index = 0; index < columns.size(); index++) {
      all.put(columns.get(index).id(), added.get(index));
    }
    return new Relation(rowCount, all);
  }

  /** Returns these rows with the columns of another relation of as many. */
  public Relation beside(Relation other) {
    Map<Integer, Attribute> all = new HashMap<>(attributes);
    all.putAll(other.attributes);
    return new Relation(rowCount, all);
  }

  /** Returns these rows with just some of the columns. */
  public Relation only(Iterable<Expr.Column> columns) {
    Map<Integer, Attribute> kept = new HashMap<>();
    columns.forEach(column -> kept.put(column.id(), get(column)));
    return new Relation(rowCount, kept);
  }

  public Relation at(RowList rows) {
    return map(rows.count(), attribute -> attribute.at(rows));
  }

  public Relation at(Subset rows) {
    return rows.isAll() ? this : at(rows.list());
  }

  /** Returns some number of rows whose attributes follow from these. */
  public Relation map(int newRowCount, UnaryOperator<Attribute> change) {
    Map<Integer, Attribute> changed = new HashMap<>();
    attributes.forEach((id, attribute) -> changed.put(id, change.apply(attribute)));
    return new Relation(newRowCount, changed);
  }
}
