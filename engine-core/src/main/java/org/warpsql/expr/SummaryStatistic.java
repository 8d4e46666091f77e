package org.warpsql.expr;

/**
 * An aggregate whose state is a few doubles, called cells, so that it can be computed for parts of
 * the rows and merged. A part whose cells would not be finite raises an error.
 */
public interface SummaryStatistic extends AggregateMethod {
  int cellCount();

  /** Returns the aggregate that gives one cell from this one's arguments. */
  AggregateFunction cell(int index);

  /** Returns the aggregate that gives one cell from all the cells of some parts. */
  AggregateFunction mergedCell(int index);

  /** Returns the aggregate that gives the statistic from all the cells of some parts. */
  AggregateFunction merged();
}
