package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.bucket.BucketIndex;
import org.warpsql.primitive.bucket.Buckets;
import org.warpsql.relation.Attribute;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/**
 * The axes of all tables. While cubes are being built it also keeps each row's bucket, so that the
 * views of one brush share the pass that finds them.
 */
final class Axes {
  private final Allocator allocator;
  private final Map<Name, Axis> axes = new HashMap<>();
  private final Map<Pass, Column> passes = new HashMap<>();

  private record Name(Shared version, Expr value) {}

  /** A column for the rows from a segment on: their parts at a level, or with -1 their slots. */
  private record Pass(Axis axis, int firstSegment, int rowCount, int level) {}

  Axes(Allocator allocator) {
    this.allocator = allocator;
  }

  /** Returns the axis of a value, which is cut now if it is new. The context holds it. */
  Task<Axis> obtain(ExecutionContext context, Shared version, TableRows table, Expr value) {
    Name name = new Name(version, value);
    Axis known = axes.get(name);
    if (known != null && !known.isCrowded()) {
      return Tasks.done(context.memory().hold(known));
    }
    return Cuts.choose(context, table.readBy(value), value)
        .map(
            cuts -> {
              Axis axis = new Axis(allocator, value, cuts);
              Axis replaced = axes.put(name, axis);
              if (replaced != null) {
                replaced.release();
              }
              return context.memory().hold(axis);
            });
  }

  /** Has an axis count the rows of its table that it has not seen. */
  Task<Axis> count(ExecutionContext context, Axis axis, TableRows table) {
    int counted = axis.rowCount();
    if (counted >= table.rowCount()) {
      return Tasks.done(axis);
    }
    return slots(context, axis, table, counted >>> Table.SEGMENT_BITS)
        .then(slots -> Buckets.count(context.work(), slots, counted % Table.SEGMENT_ROWS))
        .map(
            counts -> {
              axis.count(counts);
              return axis;
            });
  }

  /** Extends an axis's index to all the rows of its table. */
  Task<Axis> index(ExecutionContext context, Axis axis, TableRows table) {
    if (axis.indexedRows() >= table.rowCount()) {
      return Tasks.done(axis);
    }
    int firstSegment = axis.indexedRows() >>> Table.SEGMENT_BITS;
    return slots(context, axis, table, firstSegment)
        .then(slots -> BucketIndex.of(context.work(), axis.index(), firstSegment, slots))
        .map(
            index -> {
              axis.setIndex(index);
              return axis;
            });
  }

  /** Returns the part of each row from a segment on, at a level. */
  Task<Column> parts(
      ExecutionContext context, Axis axis, TableRows table, int firstSegment, int level) {
    Resolution parts = axis.resolution(level);
    return once(
        context,
        new Pass(axis, firstSegment, table.rowCount(), level),
        scratch ->
            slots(scratch, axis, table, firstSegment)
                .then(
                    slots ->
                        InnerPlans.renumber(
                            scratch,
                            new Attribute.Stored(slots),
                            parts.partCount(),
                            slot -> parts.partOf(slot / 2))));
  }

  /** Returns the slot of each row from a segment on. */
  Task<Column> slots(ExecutionContext context, Axis axis, TableRows table, int firstSegment) {
    return once(
        context,
        new Pass(axis, firstSegment, table.rowCount(), -1),
        scratch ->
            table
                .readBy(axis.value())
                .range(scratch.work(), firstSegment << Table.SEGMENT_BITS, table.rowCount())
                .map(rows -> rows.relationFor(List.of(axis.value())))
                .then(rows -> Expressions.compute(scratch, rows, axis.value()))
                .then(scratch.resolver()::view)
                .then(view -> axis.cuts().slotsOf(scratch, view)));
  }

  /** Drops the axes of a table that has gone. */
  void forget(Shared version) {
    removeIf(name -> name.version().equals(version));
  }

  /** Drops the other axes and every pass, and returns whether there were any. */
  boolean keepOnly(Set<Axis> used) {
    return removeIf(name -> !used.contains(axes.get(name)));
  }

  private boolean removeIf(Predicate<Name> isStale) {
    List<Shared> dropped = new ArrayList<>(passes.values());
    passes.clear();
    for (Name name : new ArrayList<>(axes.keySet())) {
      if (isStale.test(name)) {
        dropped.add(axes.remove(name));
      }
    }
    dropped.forEach(Shared::release);
    return !dropped.isEmpty();
  }

  private Task<Column> once(
      ExecutionContext context, Pass pass, Function<ExecutionContext, Task<Column>> maker) {
    Column known = passes.get(pass);
    if (known != null) {
      return Tasks.done(context.memory().hold(known));
    }
    ExecutionContext scratch = context.child();
    return maker
        .apply(scratch)
        .map(
            column -> {
              column.retain();
              passes.put(pass, context.memory().hold(column));
              scratch.close();
              return column;
            });
  }
}
