package org.warpsql.relation;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Dictionary;
import org.warpsql.type.Field;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Copies lazy attributes into columns that outlast the scope of their parts. */
public final class Materialization {
  /** A table of at most this many rows is encoded afresh, as a loaded one is. */
  private static final int FEW_ROWS = 2048;

  /** A stored column keeps its dictionary unless that has this many texts for each row. */
  private static final int TEXTS_PER_ROW = 2;

  private Materialization() {}

  /** Returns the same rows, in memory that another scope keeps alive. */
  public static Task<Relation> keep(
      Resolver resolver, Relation relation, List<Expr.Column> columns, MemoryScope owner) {
    int rowCount = relation.rowCount();
    return Tasks.each(
            relation.get(columns),
            attribute -> {
              if (rowCount > FEW_ROWS) {
                return resolver
                    .column(attribute)
                    .<Attribute>map(column -> new Attribute.Stored(owner.hold(column)));
              }
              return resolver
                  .vector(attribute, rowCount)
                  .<Attribute>map(vector -> new Attribute.Values(keep(vector, owner), rowCount));
            })
        .map(kept -> Relation.of(rowCount, columns, kept));
  }

  /** Charges a vector to a scope, which also keeps its dictionary alive. */
  public static Vector keep(Vector vector, MemoryScope owner) {
    owner.reserve(vector.sizeInBytes());
    if (vector instanceof TextVector text && text.dictionary() instanceof Dictionary dictionary) {
      owner.hold(dictionary);
    }
    return vector;
  }

  /** Returns an attribute as a column to be stored under a name. It belongs to the workspace. */
  public static Task<Column> store(
      Resolver resolver, Attribute attribute, int rowCount, Field field) {
    Workspace work = resolver.work();
    Task<Column> column =
        rowCount <= FEW_ROWS
            ? Encoder.encode(resolver, field.type(), List.of(attribute), List.of(rowCount))
            : resolver.view(attribute).then(view -> compact(work, view, 0));
    return column.map(made -> work.memory().adopt(made.reinterpreted(field, made.domain())));
  }

  /**
   * Gathers a view for storing. The rows of some first segments are known to be in their places.
   */
  public static Task<Column> compact(Workspace work, ColumnView view, int segmentsInPlace) {
    return Dictionaries.shrink(work, view, TEXTS_PER_ROW)
        .then(used -> Gather.column(work, used, segmentsInPlace));
  }
}
