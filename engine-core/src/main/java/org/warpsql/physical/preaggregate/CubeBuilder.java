package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.relation.Concatenation;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/**
 * Builds a view's cube, or extends it by the rows that were appended. The rows are grouped by their
 * parts and the view's keys, as any query would group them.
 */
final class CubeBuilder {
  /** A piece needs less memory for each row than the pieces of a join do. */
  private static final int JOIN_PIECES_PER_PIECE = 4;

  private final ExecutionContext context;
  private final View view;
  private final ViewQuery query;
  private final Axes allAxes;
  private final @Nullable Cube earlier;
  private final List<TableRows> tables = new ArrayList<>();
  private final TableRows fact;
  private final List<Expr.Column> partColumns = new ArrayList<>();

  /** Holds the fact table's columns but not the table, whose end is what stops the build. */
  CubeBuilder(ExecutionContext context, View view, Axes allAxes) {
    this.context = context;
    this.view = view;
    this.allAxes = allAxes;
    query = view.latest();
    Cube cube = view.cube();
    earlier = cube == null ? null : context.memory().hold(cube);
    while (tables.size() < query.tableCount()) {
      Table table = query.table(tables.size());
      table.columns().forEach(context.memory()::hold);
      tables.add(TableRows.all(table));
    }
    fact = tables.get(query.fact()).only(query.factColumns(view.fixed()));
    view.brushed().forEach(operand -> partColumns.add(ViewQuery.addedColumn(partColumns.size())));
  }

  /** Returns the task that gives a cube of at most some size. It belongs to the context. */
  Task<Cube> start(double allowedBytes) {
    context.expectSparseGroups();
    return Tasks.each(view.brushed(), this::axisOf)
        .then(
            axes ->
                chooseLevel(axes, allowedBytes)
                    .then(level -> build(axes, level, allowedBytes))
                    .then(this::withIndexes));
  }

  private TableRows tableOf(Operand operand) {
    return tables.get(operand.table());
  }

  private Task<Axis> axisOf(Operand operand) {
    Task<Axis> axis =
        earlier != null
            ? Tasks.done(earlier.axes().get(view.brushed().indexOf(operand)))
            : allAxes.obtain(
                context, query.versionOf(operand.table()), tableOf(operand), operand.value());
    return axis.then(found -> allAxes.count(context, found, tableOf(operand)));
  }

  private Task<Integer> chooseLevel(List<Axis> axes, double allowedBytes) {
    if (earlier != null) {
      return Tasks.done(earlier.finest().level());
    }
    ExecutionContext scratch = context.child();
    Workspace work = scratch.work();
    RowList sample = fact.sample(work, CellEstimate.SAMPLED_ROWS);
    return input(
            scratch,
            fact.at(work, sample),
            axis -> allAxes.slots(scratch, axes.get(axis), tableOf(view.brushed().get(axis)), 0),
            column -> Gather.column(work, new ColumnView(column, sample)))
        .then(
            input ->
                new CellEstimate(scratch, view, axes, fact.rowCount(), sample.count())
                    .finestLevel(input, partColumns, allowedBytes))
        .map(
            level -> {
              scratch.close();
              return level;
            });
  }

  /**
   * Returns the view's input over some of the fact table's rows, with a column for each axis.
   *
   * @param ofAxis gives that column for all the rows of the axis's table
   * @param narrow takes from one for the fact table just those rows
   */
  private Task<Plan> input(
      ExecutionContext scratch,
      Task<TableRows> rows,
      Function<Integer, Task<Column>> ofAxis,
      Function<Column, Task<Column>> narrow) {
    Task<List<ViewQuery.Added>> added =
        Tasks.each(
            view.brushed(),
            operand -> {
              int axis = view.brushed().indexOf(operand);
              return ofAxis
                  .apply(axis)
                  .then(
                      all -> operand.table() == query.fact() ? narrow.apply(all) : Tasks.done(all))
                  .map(
                      values ->
                          new ViewQuery.Added(operand.table(), partColumns.get(axis), values));
            });
    return added.then(
        columns -> rows.map(some -> query.input(scratch.memory(), view.fixed(), some, columns)));
  }

  private Task<Cube> build(List<Axis> axes, int level, double allowedBytes) {
    int firstRow = earlier == null ? 0 : earlier.rowCount();
    List<Expr.Column> keys = InnerPlans.joined(partColumns, view.keyColumns());
    List<Expr.Column> columns = InnerPlans.joined(keys, view.calls().partialColumns());
    CubeAssembler assembler = new CubeAssembler(context, view, axes, partColumns);
    return Tasks.each(startsOfPieces(firstRow), first -> cellsOf(axes, level, firstRow, first))
        .then(
            pieces ->
                earlier == null
                    ? Tasks.done(pieces)
                    : assembler
                        .cellsOf(earlier)
                        .map(old -> InnerPlans.joined(List.of(old), pieces)))
        .then(
            pieces ->
                pieces.size() == 1
                    ? Tasks.done(pieces.get(0))
                    : Concatenation.of(context.resolver(), pieces, columns)
                        .then(all -> view.calls().combine(context, Pipeline.of(all), keys)))
        .then(cells -> assembler.assemble(cells, level, fact.rowCount(), allowedBytes));
  }

  private List<Integer> startsOfPieces(int firstRow) {
    List<Integer> starts = new ArrayList<>();
    for (int row = firstRow; row < fact.rowCount(); row = endOfPiece(row)) {
      starts.add(row);
    }
    return starts;
  }

  /** A piece that starts within a segment is copied, so it ends with that segment. */
  private int endOfPiece(int first) {
    int segment = first >>> Table.SEGMENT_BITS;
    int segments = Tiles.count(JOIN_PIECES_PER_PIECE * context.pieceRows(), Table.SEGMENT_ROWS);
    double end = segment + (first % Table.SEGMENT_ROWS == 0 ? segments : 1);
    return (int) Math.min(fact.rowCount(), end * Table.SEGMENT_ROWS);
  }

  /** Groups the piece that starts at a row, in a build that starts at another. */
  private Task<Relation> cellsOf(List<Axis> axes, int level, int firstRow, int first) {
    ExecutionContext scratch = context.child();
    Workspace work = scratch.work();
    int end = endOfPiece(first);
    int firstSegment = firstRow >>> Table.SEGMENT_BITS;
    int skipped = firstSegment << Table.SEGMENT_BITS;
    Function<Integer, Task<Column>> parts =
        axis -> {
          Operand operand = view.brushed().get(axis);
          int from = operand.table() == query.fact() ? firstSegment : 0;
          return allAxes.parts(scratch, axes.get(axis), tableOf(operand), from, level);
        };
    return input(
            scratch,
            fact.range(work, first, end),
            parts,
            column -> TableRows.range(work, column, first - skipped, end - skipped))
        .map(input -> view.partialsOf(input, partColumns))
        .then(
            plan ->
                InnerPlans.run(scratch, plan)
                    .then(
                        cells ->
                            Materialization.keep(
                                scratch.resolver(), cells, plan.outputs(), context.memory())))
        .map(
            cells -> {
              scratch.close();
              return cells;
            });
  }

  /** Indexes the fact table by each axis on which a bound can fall within a part. */
  private Task<Cube> withIndexes(Cube cube) {
    return Tasks.each(
            view.brushed(),
            operand -> {
              Axis axis = cube.axes().get(view.brushed().indexOf(operand));
              return operand.table() != query.fact() || axis.isExactAt(cube.finest().level())
                  ? Tasks.done(axis)
                  : allAxes.index(context, axis, tableOf(operand));
            })
        .map(done -> cube);
  }
}
