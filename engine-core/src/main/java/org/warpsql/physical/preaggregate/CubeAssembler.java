package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Makes a cube of its finest cells: numbers their groups, sorts them, and adds coarser layers. */
final class CubeAssembler {
  /** A move merges its groups in a few steps, on one thread. */
  private static final int MAX_GROUPS = 1 << 16;

  private static final int LEVELS_PER_LAYER = 2;

  /** A layer with no more cells than this is read at no cost, and needs no coarser one. */
  private static final int FEW_CELLS = 2048;

  /** A layer is kept if it has at most this share of the cells of the one before it. */
  private static final double MAX_SHARE_OF_FINER = 0.7;

  private final ExecutionContext context;
  private final View view;
  private final List<Axis> axes;
  private final List<Expr.Column> partColumns;
  private final Expr.Column groupColumn;

  /** Each row's group, and the keys of the groups. */
  private record Groups(Column ofRow, List<Vector> keys, int count) {}

  CubeAssembler(
      ExecutionContext context, View view, List<Axis> axes, List<Expr.Column> partColumns) {
    this.context = context;
    this.view = view;
    this.axes = axes;
    this.partColumns = partColumns;
    groupColumn = context.newColumn(SqlType.INTEGER);
  }

  static void checkGroups(double count) {
    if (count > MAX_GROUPS) {
      throw tooManyGroups();
    }
  }

  static Unsuited tooManyGroups() {
    return new Unsuited("it has too many groups for the size of its table");
  }

  /** Returns a cube's finest cells with their keys, as {@link #assemble} takes them. */
  Task<Relation> cellsOf(Cube cube) {
    Layer layer = cube.finest();
    Digit groups = new ColumnView(layer.groups(), null).asDigit();
    return RowList.ofDigits(context.work(), groups, layer.cellCount(), false)
        .map(
            rows -> {
              List<Attribute> keys = new ArrayList<>();
              for (Vector key : cube.groups().keys()) {
                keys.add(new Attribute.Values(key, cube.groups().count()).at(rows));
              }
              return relationOf(layer).with(view.keyColumns(), keys);
            });
  }

  /** Takes one row for each cell, with its parts at a level. The cube belongs to the context. */
  Task<Cube> assemble(Relation cells, int level, int rowCount, double allowedBytes) {
    return groupsOf(cells)
        .then(
            groups ->
                layerOf(
                        cells.with(groupColumn, new Attribute.Stored(groups.ofRow())),
                        level,
                        groups.count())
                    .then(finest -> layersFrom(finest, groups.count()))
                    .map(layers -> keep(groups, trim(layers, allowedBytes), rowCount)));
  }

  private Task<Groups> groupsOf(Relation cells) {
    return InnerPlans.number(context, cells.get(view.keyColumns()), cells.rowCount())
        .then(
            numbering -> {
              checkGroups(numbering.count());
              Relation keys = cells.only(view.keyColumns()).at(numbering.representatives());
              return InnerPlans.order(context, keys, view.keyColumns())
                  .then(order -> inOrder(numbering, keys.at(order), order));
            });
  }

  private Task<Groups> inOrder(Numbering numbering, Relation keys, Subset order) {
    int count = numbering.count();
    Buffer codeOfId = context.work().zeroedWords(count + 1.0);
    for (int place = 0; place < count; place++) {
      codeOfId.set(1 + (order.isAll() ? place : order.list().rows()[place]), place + 1);
    }
    RowList ids = numbering.ids();
    Digit codes = Digit.of(CodeReader.ofRows(ids.buffer()).through(codeOfId), count);
    return Gather.store(context.work(), SqlType.INTEGER, Domain.places(count), codes, ids.count())
        .then(
            ofRow ->
                Tasks.each(
                        keys.get(view.keyColumns()), key -> context.resolver().vector(key, count))
                    .map(vectors -> new Groups(ofRow, vectors, count)));
  }

  private Task<Layer> layerOf(Relation cells, int level, int groupCount) {
    return InnerPlans.order(context, cells, partColumns)
        .map(cells::at)
        .then(
            sorted ->
                Tasks.each(
                        InnerPlans.joined(partColumns, List.of(groupColumn)),
                        column -> {
                          int axis = partColumns.indexOf(column);
                          int count =
                              axis < 0 ? groupCount : axes.get(axis).resolution(level).partCount();
                          return InnerPlans.renumber(
                              context, sorted.get(column), count, place -> place);
                        })
                    .then(places -> withPartials(sorted, level, places)));
  }

  private Task<Layer> withPartials(Relation sorted, int level, List<Column> places) {
    List<Column> parts = places.subList(0, axes.size());
    return Tasks.each(sorted.get(view.calls().partialColumns()), context.resolver()::column)
        .map(partials -> new Layer(level, parts, places.get(axes.size()), partials));
  }

  private Task<List<Layer>> layersFrom(Layer finest, int groupCount) {
    List<Layer> layers = new ArrayList<>(List.of(finest));
    return Tasks.repeat(
            finest,
            layer -> layer.cellCount() > FEW_CELLS && layer.level() < Resolution.COARSEST,
            layer ->
                coarsen(layer, groupCount)
                    .map(
                        coarser -> {
                          int finer = layers.get(layers.size() - 1).cellCount();
                          if (coarser.cellCount() <= MAX_SHARE_OF_FINER * finer) {
                            layers.add(coarser);
                          }
                          return coarser;
                        }))
        .map(done -> layers);
  }

  private Task<Layer> coarsen(Layer layer, int groupCount) {
    int level = nextLevel(layer.level());
    Relation cells = relationOf(layer);
    return Tasks.each(
            partColumns,
            column -> {
              Axis axis = axes.get(partColumns.indexOf(column));
              Resolution from = axis.resolution(layer.level());
              Resolution to = axis.resolution(level);
              return InnerPlans.renumber(
                      context,
                      cells.get(column),
                      to.partCount(),
                      part -> to.partOf(from.startOf(part)))
                  .<Attribute>map(Attribute.Stored::new);
            })
        .then(
            parts ->
                view.calls()
                    .combine(
                        context,
                        Pipeline.of(cells.with(partColumns, parts)),
                        InnerPlans.joined(partColumns, List.of(groupColumn))))
        .then(coarser -> layerOf(coarser, level, groupCount));
  }

  /** Passes over the levels at which axes with few buckets are hardly coarser. */
  private int nextLevel(int level) {
    int next = Math.min(Resolution.COARSEST, level + LEVELS_PER_LAYER);
    while (next < Resolution.COARSEST && 3 * boxesAt(next) > boxesAt(level)) {
      next++;
    }
    return next;
  }

  private double boxesAt(int level) {
    double boxes = 1;
    for (Axis axis : axes) {
      boxes *= axis.resolution(level).partCount();
    }
    return boxes;
  }

  private Relation relationOf(Layer layer) {
    List<Expr.Column> columns = InnerPlans.joined(partColumns, List.of(groupColumn));
    columns.addAll(view.calls().partialColumns());
    List<Attribute> attributes = new ArrayList<>();
    layer.columns().forEach(column -> attributes.add(new Attribute.Stored(column)));
    return Relation.of(layer.cellCount(), columns, attributes);
  }

  /** Drops the finest layers of a cube that is larger than its estimate. */
  private static List<Layer> trim(List<Layer> layers, double allowedBytes) {
    double bytes = 0;
    int first = layers.size();
    while (first > 0 && bytes + layers.get(first - 1).sizeInBytes() <= allowedBytes) {
      bytes += layers.get(--first).sizeInBytes();
    }
    if (first == layers.size() || layers.get(first).level() > CellEstimate.COARSEST_USEFUL) {
      throw tooManyGroups();
    }
    return new ArrayList<>(layers.subList(first, layers.size()));
  }

  private Cube keep(Groups groups, List<Layer> layers, int rowCount) {
    MemoryScope memory = new MemoryScope(context.memory().allocator());
    try {
      axes.forEach(memory::hold);
      layers.forEach(layer -> layer.columns().forEach(memory::hold));
      GroupTable table = new GroupTable(groups.keys(), groups.count(), memory);
      return context.memory().adopt(new Cube(memory, axes, table, layers, rowCount));
    } catch (WarpException failure) {
      memory.close();
      throw failure;
    }
  }
}
