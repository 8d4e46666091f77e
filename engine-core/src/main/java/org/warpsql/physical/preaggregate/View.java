package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.physical.group.PartialAggregates;
import org.warpsql.plan.Plan;
import org.warpsql.type.SqlType;

/** Groupings that differ only in the bounds on one or two operands, and what is kept for them. */
final class View {
  /** The ids of the columns of cubes, which no binder or planner gives. */
  private static final int FIRST_COLUMN_ID = Integer.MIN_VALUE / 8;

  /** A few appended rows are read with each move, which costs less than to extend the cube. */
  private static final int ROWS_PER_ROW_LEFT_OUT = 1024;

  private final List<Operand> brushed;
  private final Map<Operand, List<Expr>> fixed;
  private final PartialAggregates calls = new PartialAggregates(this::newColumn);
  private final List<Expr.Column> keyColumns = new ArrayList<>();
  private final List<Expr> results = new ArrayList<>();
  private int nextColumnId = FIRST_COLUMN_ID;

  private ViewQuery latest;
  private int lastWanted;
  private int timesWanted;
  private int sharedLevel;
  private @Nullable Cube cube;
  private String whyNoCube = "it is built only while the engine is idle, and is not ready";

  /** A build that has failed is not tried again until the view has been wanted this often. */
  private double retryAfter;

  View(ViewQuery query, List<Operand> brushed) {
    this.brushed = brushed;
    latest = query;
    fixed = without(query.bounds(), brushed);
    query.aggregate().keys().forEach(key -> keyColumns.add(newColumn(key.type())));
    query.aggregate().calls().forEach(call -> results.add(calls.add(call)));
  }

  static Map<Operand, List<Expr>> without(Map<Operand, List<Expr>> bounds, List<Operand> some) {
    Map<Operand, List<Expr>> rest = new LinkedHashMap<>(bounds);
    some.forEach(rest::remove);
    return rest;
  }

  List<Operand> brushed() {
    return brushed;
  }

  /** Returns the bounds on every other operand, which the cube has applied. */
  Map<Operand, List<Expr>> fixed() {
    return fixed;
  }

  PartialAggregates calls() {
    return calls;
  }

  List<Expr.Column> keyColumns() {
    return keyColumns;
  }

  /** Returns each call's value, over the final columns of the {@link #calls}. */
  List<Expr> results() {
    return results;
  }

  /** Returns the partial aggregates of an input, by some of its columns and the view's keys. */
  Plan partialsOf(Plan input, List<Expr.Column> columns) {
    List<Expr.Column> outputs =
        InnerPlans.joined(InnerPlans.joined(columns, keyColumns), calls.partialColumns());
    List<Expr> keys = InnerPlans.joined(columns, latest.aggregate().keys());
    return new Plan.Aggregate(input, keys, calls.partials(), outputs);
  }

  /** Takes a query of the same shape. */
  boolean answers(ViewQuery query) {
    return without(query.bounds(), brushed).equals(fixed);
  }

  /** Notes a query that this answers, at a time that counts groupings. */
  void want(ViewQuery query, int time) {
    latest = query;
    lastWanted = time;
    timesWanted++;
    if (cube != null
        && (cube.rowCount() > query.table(query.fact()).rowCount() || cube.isCrowded())) {
      setCube(null);
    }
  }

  /** Returns the last query. It keeps none of its tables alive. */
  ViewQuery latest() {
    return latest;
  }

  int lastWanted() {
    return lastWanted;
  }

  @Nullable Cube cube() {
    return cube;
  }

  /** Returns the level at which the views of the same brush all have the same edge rows. */
  int sharedLevel() {
    return sharedLevel;
  }

  void setSharedLevel(int level) {
    sharedLevel = level;
  }

  String whyNoCube() {
    return whyNoCube;
  }

  void setCube(@Nullable Cube next) {
    if (next != null) {
      next.retain();
    }
    if (cube != null) {
      cube.release();
    }
    cube = next;
  }

  /** Drops the cube. One that lacked memory is tried again, after ever more moves. */
  void giveUp(String reason, boolean forGood) {
    setCube(null);
    whyNoCube = reason;
    retryAfter = forGood ? Double.POSITIVE_INFINITY : 2.0 * timesWanted;
  }

  boolean needsBuilding() {
    for (int table = 0; table < latest.tableCount(); table++) {
      if (latest.table(table).isFreed()) {
        return false;
      }
    }
    if (cube == null) {
      return timesWanted > retryAfter;
    }
    int leftOut = latest.table(latest.fact()).rowCount() - cube.rowCount();
    return leftOut > cube.rowCount() / ROWS_PER_ROW_LEFT_OUT;
  }

  private Expr.Column newColumn(SqlType type) {
    return new Expr.Column(nextColumnId++, "partial", type);
  }
}
