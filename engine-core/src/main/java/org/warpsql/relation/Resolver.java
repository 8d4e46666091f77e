package org.warpsql.relation;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.vector.Vector;

/**
 * Turns attributes into what primitives, kernels and the evaluator read. What it makes lives in its
 * workspace, and is made once: attributes that went through the same rows share the composed list.
 */
public final class Resolver {
  /** Values are gathered before they are encoded if that leaves at most this many. */
  private static final int FEW_VALUES = 2048;

  private final Workspace work;
  private final @Nullable Resolver parent;
  private final Map<Attribute, ColumnView> views = new IdentityHashMap<>();
  private final Map<List<RowList>, RowList> composed = new HashMap<>();

  public Resolver(Workspace work) {
    this(work, null);
  }

  private Resolver(Workspace work, @Nullable Resolver parent) {
    this.work = work;
    this.parent = parent;
  }

  public Workspace work() {
    return work;
  }

  /** Returns a resolver that closes with this one or earlier, and reuses what this one has made. */
  public Resolver child() {
    return new Resolver(work.child(), this);
  }

  /** Returns the attribute as a column and at most one list of rows. */
  public Task<ColumnView> view(Attribute attribute) {
    for (Resolver owner = this; owner != null; owner = owner.parent) {
      ColumnView known = owner.views.get(attribute);
      if (known != null) {
        return Tasks.done(known);
      }
    }
    return resolve(attribute).map(view -> remember(attribute, view));
  }

  /** Returns the attribute's rows as a column. */
  public Task<Column> column(Attribute attribute) {
    return view(attribute)
        .then(view -> Gather.column(work, view))
        .map(column -> remember(attribute, new ColumnView(column, null)).column());
  }

  /** Returns a column that has the attribute's encoding and range, and some other rows. */
  public Task<Column> source(Attribute attribute) {
    if (attribute instanceof Attribute.Gathered gathered
        && !(gathered.source() instanceof Attribute.Values)) {
      return source(gathered.source());
    }
    return attribute instanceof Attribute.Lookup lookup
        ? source(lookup.values())
        : view(attribute).map(ColumnView::column);
  }

  public Task<ValueReader> values(Attribute attribute) {
    return flatten(attribute)
        .then(
            flat -> {
              if (flat instanceof Attribute.Values values) {
                Vector vector = values.vector();
                return Tasks.done(
                    (first, count) ->
                        count == vector.capacity() ? vector : vector.slice(first, count));
              }
              if (flat instanceof Attribute.Gathered gathered
                  && gathered.source() instanceof Attribute.Values values) {
                return Tasks.done(
                    (first, count) -> values.vector().gather(gathered.rows().rows(), first, count));
              }
              return view(flat).then(this::inSequence).map(view -> view::read);
            });
  }

  /** The decoder is slow to jump between segments, so many listed rows are gathered first. */
  private Task<ColumnView> inSequence(ColumnView view) {
    return view.rowCount() <= Tiles.TASK_ROWS
        ? Tasks.done(view)
        : Gather.column(work, view).map(column -> new ColumnView(column, null));
  }

  /** Returns all the attribute's values as one vector. */
  public Task<Vector> vector(Attribute attribute, int rowCount) {
    return attribute instanceof Attribute.Values values
        ? Tasks.done(values.vector())
        : values(attribute)
            .then(reader -> reader.readAll(attribute.type(), rowCount, work.memory()));
  }

  private ColumnView remember(Attribute attribute, ColumnView view) {
    views.put(attribute, view);
    return view;
  }

  private Task<ColumnView> resolve(Attribute attribute) {
    if (attribute instanceof Attribute.Stored stored) {
      return Tasks.done(new ColumnView(stored.column(), null));
    }
    if (attribute instanceof Attribute.Values values) {
      return encode(values);
    }
    return flatten(attribute)
        .then(
            flat -> {
              Attribute.Gathered gathered = (Attribute.Gathered) flat;
              RowList rows = gathered.rows();
              if (gathered.source() instanceof Attribute.Values values
                  && rows.count() <= FEW_VALUES
                  && values.count() > FEW_VALUES) {
                return encode(
                    new Attribute.Values(
                        values.vector().gather(rows.rows(), 0, rows.count()), rows.count()));
              }
              return view(gathered.source())
                  .then(
                      view ->
                          view.rows() == null
                              ? Tasks.done(new ColumnView(view.column(), rows))
                              : compose(view.rows(), rows)
                                  .map(both -> new ColumnView(view.column(), both)));
            });
  }

  /**
   * Rewrites an attribute to have no lookup and at most one list of rows. Lists are composed from
   * the outside in, so the work is in proportion to the rows that are left at the end.
   */
  private Task<Attribute> flatten(Attribute attribute) {
    return Tasks.repeat(attribute, rest -> !isFlat(rest), this::flattenOnce);
  }

  private static boolean isFlat(Attribute attribute) {
    Attribute inner =
        attribute instanceof Attribute.Gathered gathered ? gathered.source() : attribute;
    return inner instanceof Attribute.Stored || inner instanceof Attribute.Values;
  }

  private Task<Attribute> flattenOnce(Attribute attribute) {
    if (attribute instanceof Attribute.Lookup lookup) {
      return lookUp(lookup, lookup.key());
    }
    Attribute.Gathered outer = (Attribute.Gathered) attribute;
    if (outer.source() instanceof Attribute.Lookup lookup) {
      return lookUp(lookup, lookup.key().at(outer.rows()));
    }
    Attribute.Gathered inner = (Attribute.Gathered) outer.source();
    return compose(inner.rows(), outer.rows()).map(inner.source()::at);
  }

  private Task<Attribute> lookUp(Attribute.Lookup lookup, Attribute key) {
    return view(key)
        .then(
            view -> {
              long offset = lookup.offset() & 0xFFFFFFFFL;
              Digit cells =
                  Digit.inOrder(
                      view.codes(), offset + 1, offset + lookup.valueCount(), false, true);
              return RowList.ofDigits(work, cells, view.rowCount(), view.hasNulls())
                  .map(lookup.values()::at);
            });
  }

  private Task<RowList> compose(RowList inner, RowList outer) {
    List<RowList> pair = List.of(inner, outer);
    RowList known = composed.get(pair);
    return known != null
        ? Tasks.done(known)
        : inner
            .at(work, outer)
            .map(
                rows -> {
                  composed.put(pair, rows);
                  return rows;
                });
  }

  private Task<ColumnView> encode(Attribute.Values values) {
    Vector vector = values.vector();
    if (vector.isConstant() && values.count() > 1) {
      return Encoder.encode(work, vector, 1)
          .map(column -> new ColumnView(column, RowList.repeating(work, 0, values.count())));
    }
    return Encoder.encode(work, vector, values.count()).map(column -> new ColumnView(column, null));
  }
}
