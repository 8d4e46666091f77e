package org.warpsql.physical.preaggregate;

import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;

/**
 * A view's partial aggregates for the first rows of its fact table. It never changes.
 *
 * <p>It has layers of ever fewer parts. A wide brush reads a few large parts, and small ones only
 * near its bounds, so the cells that it reads grow with the logarithm of the buckets.
 */
final class Cube extends Shared {
  private final MemoryScope memory;
  private final List<Axis> axes;
  private final GroupTable groups;
  private final List<Layer> layers;
  private final int rowCount;

  /**
   * Takes over a scope that holds the axes, the groups and the layers.
   *
   * @param layers the finest first
   */
  Cube(MemoryScope memory, List<Axis> axes, GroupTable groups, List<Layer> layers, int rowCount) {
    this.memory = memory;
    this.axes = axes;
    this.groups = groups;
    this.layers = layers;
    this.rowCount = rowCount;
  }

  List<Axis> axes() {
    return axes;
  }

  GroupTable groups() {
    return groups;
  }

  List<Layer> layers() {
    return layers;
  }

  Layer finest() {
    return layers.get(0);
  }

  /** Returns how many of the fact table's rows are in the cells. */
  int rowCount() {
    return rowCount;
  }

  boolean isCrowded() {
    return axes.get(0).isCrowded() || axes.get(axes.size() - 1).isCrowded();
  }

  /** Leaves out the axes, which other cubes share. */
  double sizeInBytes() {
    double bytes = groups.sizeInBytes();
    for (Layer layer : layers) {
      bytes += layer.sizeInBytes();
    }
    return bytes;
  }

  /** Finds cells that cover just some ranges of buckets on each axis, which are whole parts. */
  CellRanges cellsOf(List<Ranges> ranges) {
    CellRanges cells = new CellRanges();
    addBoxes(ranges, 0, new int[axes.size()], new int[axes.size()], cells);
    return cells;
  }

  @Override
  protected void free() {
    memory.close();
  }

  private void addBoxes(List<Ranges> ranges, int axis, int[] first, int[] end, CellRanges target) {
    if (axis == axes.size()) {
      addBox(layers.size() - 1, first.clone(), end.clone(), target);
      return;
    }
    Ranges own = ranges.get(axis);
    for (int range = 0; range < own.count(); range++) {
      first[axis] = own.first(range);
      end[axis] = own.end(range);
      addBoxes(ranges, axis + 1, first, end, target);
    }
  }

  /** Takes from one layer the parts that fit a box of buckets, and the rim from finer layers. */
  private void addBox(int depth, int[] first, int[] end, CellRanges target) {
    Layer layer = layers.get(depth);
    int[] firstPart = new int[axes.size()];
    int[] endPart = new int[axes.size()];
    for (int axis = 0; axis < axes.size(); axis++) {
      Resolution parts = axes.get(axis).resolution(layer.level());
      firstPart[axis] = parts.partFrom(first[axis]);
      endPart[axis] = parts.partUntil(end[axis]);
      if (firstPart[axis] >= endPart[axis]) {
        addBox(depth - 1, first, end, target);
        return;
      }
    }
    layer.addCells(firstPart, endPart, target);
    for (int axis = 0; axis < axes.size(); axis++) {
      Resolution parts = axes.get(axis).resolution(layer.level());
      int innerFirst = parts.startOf(firstPart[axis]);
      int innerEnd = parts.startOf(endPart[axis]);
      if (first[axis] < innerFirst) {
        addBox(depth - 1, first.clone(), with(end, axis, innerFirst), target);
      }
      if (innerEnd < end[axis]) {
        addBox(depth - 1, with(first, axis, innerEnd), end.clone(), target);
      }
      first[axis] = innerFirst;
      end[axis] = innerEnd;
    }
  }

  private static int[] with(int[] corner, int axis, int bucket) {
    int[] moved = corner.clone();
    moved[axis] = bucket;
    return moved;
  }
}
