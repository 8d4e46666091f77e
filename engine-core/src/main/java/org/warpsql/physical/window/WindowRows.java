package org.warpsql.physical.window;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.physical.order.Ordering;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.primitive.order.RadixSort;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.vector.Vector;

/** A window's rows in sorted order, with its partitions, and what its calls have needed so far. */
final class WindowRows {
  /** Keys of more bits than this are numbered, so that they sort in fewer passes. */
  private static final int MAX_SORTED_BITS = 22;

  private final ExecutionContext context;
  private final Subset sorted;
  private final Runs partitions;

  /** The first row of each partition, and once {@link #peers} is known, of each group of peers. */
  private final Bitmap changes;

  private final List<Digit> orderDigits;
  private final Map<Expr, Attribute> operands = new HashMap<>();
  private final Map<Expr, Vector> values = new HashMap<>();
  private Relation relation;
  private @Nullable Runs peers;

  private WindowRows(
      ExecutionContext context,
      Relation input,
      Subset sorted,
      Runs partitions,
      Bitmap changes,
      List<Digit> orderDigits) {
    this.context = context;
    this.relation = input.at(sorted);
    this.sorted = sorted;
    this.partitions = partitions;
    this.changes = changes;
    this.orderDigits = orderDigits;
  }

  /** Sorts rows by partition and order, leaving out some that are not among the first of theirs. */
  static Task<WindowRows> arrange(
      ExecutionContext context,
      Relation input,
      List<Digit> partition,
      List<SortKey> order,
      int top) {
    Workspace work = context.work();
    int rowCount = input.rowCount();
    boolean isNarrow =
        partition.isEmpty()
            || (KeyReader.leadingThatFit(partition) == partition.size()
                && KeyReader.of(partition).bits() <= MAX_SORTED_BITS);
    return Expressions.computeAll(context, input, Ordering.expressionsOf(order))
        .then(
            keys -> {
              if (isNarrow && top == KernelJob.NO_LIMIT) {
                return sort(context, input, partition, keys, order);
              }
              return Numbering.of(work, partition, rowCount)
                  .then(
                      numbering ->
                          Ordering.candidates(
                                  context,
                                  keys,
                                  order,
                                  rowCount,
                                  GroupIds.of(numbering.ids(), numbering.count()),
                                  top)
                              .then(
                                  rows ->
                                      rows.pick(work, numbering.ids())
                                          .then(
                                              ids ->
                                                  sort(
                                                      context,
                                                      input.at(rows),
                                                      List.of(Digit.ofIds(ids, numbering.count())),
                                                      Ordering.at(keys, rows),
                                                      order))));
            });
  }

  private static Task<WindowRows> sort(
      ExecutionContext context,
      Relation input,
      List<Digit> partition,
      List<Attribute> keys,
      List<SortKey> order) {
    Workspace work = context.work();
    return context
        .keys()
        .forOrder(keys, order)
        .then(
            orderDigits -> {
              List<Digit> all = new ArrayList<>(partition);
              all.addAll(orderDigits);
              return RadixSort.sort(work, all, input.rowCount())
                  .then(
                      sorted ->
                          Tasks.each(partition, digit -> digit.narrow(work, sorted))
                              .then(
                                  digits ->
                                      Runs.markChanges(
                                          work, digits, Bitmap.empty(work, input.rowCount())))
                              .then(
                                  changes ->
                                      Runs.startingAt(work, changes)
                                          .map(
                                              partitions -> {
                                                WindowRows rows =
                                                    new WindowRows(
                                                        context,
                                                        input,
                                                        sorted,
                                                        partitions,
                                                        changes,
                                                        orderDigits);

                                                for (int index = 0; index < keys.size(); index++) {
                                                  rows.operands.put(
                                                      order.get(index).expr(),
                                                      keys.get(index).at(sorted));
                                                }
                                                return rows;
                                              })));
            });
  }

  ExecutionContext context() {
    return context;
  }

  Relation relation() {
    return relation;
  }

  void add(Expr.Column column, Attribute attribute) {
    relation = relation.with(column, attribute);
  }

  int count() {
    return relation.rowCount();
  }

  /** Returns the row of the input that each of these rows was. */
  Subset sorted() {
    return sorted;
  }

  Runs partitions() {
    return partitions;
  }

  /** Finds the peers: rows of one partition that the order does not tell apart. */
  Task<Runs> findPeers() {
    Workspace work = context.work();
    return peers != null
        ? Tasks.done(peers)
        : Tasks.each(orderDigits, digit -> digit.narrow(work, sorted))
            .then(digits -> Runs.markChanges(work, digits, changes))
            .then(marked -> Runs.startingAt(work, marked))
            .map(
                found -> {
                  peers = found;
                  return found;
                });
  }

  /** Returns what {@link #findPeers} has found. */
  Runs peers() {
    return Objects.requireNonNull(peers);
  }

  /** Computes an expression for the sorted rows, once. */
  Task<Attribute> operand(Expr expr) {
    Attribute known = operands.get(expr);
    return known != null
        ? Tasks.done(known)
        : Expressions.compute(context, relation, expr)
            .map(
                attribute -> {
                  operands.put(expr, attribute);
                  return attribute;
                });
  }

  /** Decodes operands for a {@link WindowEvaluator}. */
  Task<List<Vector>> decode(List<Expr> exprs) {
    return Tasks.each(
        exprs,
        expr ->
            values.containsKey(expr)
                ? Tasks.done(values(expr))
                : operand(expr)
                    .then(attribute -> context.resolver().vector(attribute, count()))
                    .map(
                        vector -> {
                          values.put(expr, vector);
                          return vector;
                        }));
  }

  /** Returns the values, for all rows, of a constant or of an operand that has been decoded. */
  Vector values(Expr operand) {
    return operand instanceof Expr.Constant constant
        ? Vector.constant(constant.type(), constant.value())
        : Objects.requireNonNull(values.get(operand));
  }
}
