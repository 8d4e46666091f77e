package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.HelperFailure;
import org.warpsql.primitive.bucket.BucketIndex;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/**
 * The views that have been noticed, with their cubes and axes. All of it goes before any other
 * cache when memory is short, and what is kept for a table never takes more than the table does.
 */
final class ViewCache {
  private static final int MAX_FAMILIES = 256;
  private static final int MAX_VIEWS = 128;

  /** A view is still on the screen if one of this many latest groupings wanted it. */
  private static final int RECENT_GROUPINGS = 64;

  /** The share of a table's size that is kept for it. The rest is left for lookup tables. */
  private static final double MAX_SHARE_OF_TABLE = 0.85;

  /** A view that is alone leaves room for others. */
  private static final int MIN_SHARES = 3;

  private final Allocator allocator;
  private final Executor executor;

  /** In order of last use. */
  private final Map<List<Object>, Family> families = new LinkedHashMap<>(16, 0.75f, true);

  private final Set<Shared> watched = new HashSet<>();
  private final Axes axes;
  private final EdgeRows edges = new EdgeRows();
  private int time;
  private boolean mayHaveWork;
  private @Nullable Build running;
  private boolean isBuilding;

  private record Build(View view, MemoryScope memory, Task<Cube> task) {}

  ViewCache(Allocator allocator, Executor executor) {
    this.allocator = allocator;
    this.executor = executor;
    axes = new Axes(allocator);

    allocator.addFirstReclaimer(this::reclaim);
  }

  Executor executor() {
    return executor;
  }

  EdgeRows edges() {
    return edges;
  }

  /** Notes a query, and returns the views that answer it, the best first. */
  List<View> note(ViewQuery query) {
    List<Object> shape = query.shape();
    Family family = families.get(shape);
    if (family == null) {
      family = new Family(query);
      add(shape, family);
    }
    List<View> views = family.note(query);
    time++;
    for (View view : views) {
      view.want(query, time);
      mayHaveWork |= view.needsBuilding();
    }
    return views;
  }

  /** Frees what a move's views have shared, and returns whether there may be something to build. */
  boolean rest() {
    edges.clear();
    return mayHaveWork;
  }

  /** Builds for about this long, and returns whether there is more to do. */
  boolean build(double milliseconds) {
    edges.clear();
    double deadline = Host.get().now() + milliseconds;
    while (mayHaveWork) {
      if (running == null) {
        running = startNext();
      }
      if (running == null) {
        mayHaveWork = false;
        tidy();
      } else {
        step(running);
        if (Host.get().now() >= deadline) {
          return true;
        }
      }
    }
    return false;
  }

  void clear() {
    new ArrayList<>(families.keySet()).forEach(this::remove);
    edges.clear();
    tidy();
  }

  private void add(List<Object> shape, Family family) {
    families.put(shape, family);
    for (Shared version : family.versions()) {
      if (watched.add(version)) {
        version.whenFreed(() -> forget(version));
      }
    }
    if (families.size() > MAX_FAMILIES) {
      remove(families.keySet().iterator().next());
      mayHaveWork = true;
    }
  }

  private void forget(Shared version) {
    watched.remove(version);
    List<List<Object>> stale = new ArrayList<>();
    families.forEach(
        (shape, family) -> {
          if (family.versions().contains(version)) {
            stale.add(shape);
          }
        });
    stale.forEach(this::remove);
    edges.clear();
    axes.forget(version);
  }

  private void remove(List<Object> shape) {
    Family family = families.remove(shape);
    if (family != null) {
      family.views().forEach(view -> view.setCube(null));
      if (running != null && family.views().contains(running.view())) {
        stop();
      }
    }
  }

  /** Returns all the views, the least recently wanted first. */
  private List<View> views() {
    List<View> views = new ArrayList<>();
    families.values().forEach(family -> views.addAll(family.views()));
    views.sort((left, right) -> left.lastWanted() - right.lastWanted());
    return views;
  }

  private boolean isRecent(View view) {
    return time - view.lastWanted() < RECENT_GROUPINGS;
  }

  private @Nullable Build startNext() {
    List<View> waiting = views();
    waiting.removeIf(view -> !isRecent(view) || !view.needsBuilding());
    if (waiting.isEmpty()) {
      return null;
    }
    View view = waiting.get(waiting.size() - 1);
    MemoryScope memory = new MemoryScope(allocator);
    QueryContext query = new QueryContext(memory, Backend.CPU, () -> {});
    CubeBuilder builder =
        new CubeBuilder(ExecutionContext.start(executor, query, false), view, axes);
    return new Build(view, memory, builder.start(allowanceOf(view)));
  }

  /** Shares out what a table's indexes may leave among the views of it that are on the screen. */
  private double allowanceOf(View view) {
    Table table = view.latest().table(view.latest().fact());
    List<View> rivals = viewsOf(table);
    rivals.removeIf(rival -> !isRecent(rival));
    double budget = MAX_SHARE_OF_TABLE * table.sizeInBytes();
    double indexes = (double) BucketIndex.BYTES_PER_ROW * table.rowCount() * view.brushed().size();
    return Math.max(budget - indexes, budget / 2) / Math.max(MIN_SHARES, rivals.size());
  }

  private List<View> viewsOf(Table table) {
    List<View> views = views();
    views.removeIf(view -> !view.latest().versionOf(view.latest().fact()).equals(table.lineage()));
    return views;
  }

  private void step(Build build) {
    View view = build.view();
    isBuilding = true;
    try {
      Cube cube = build.task().step();
      if (cube == null) {
        return;
      }
      view.setCube(cube);
      keepWithinBudget(view);
      shareEdges();
    } catch (Unsuited unsuited) {
      view.giveUp(String.valueOf(unsuited.getMessage()), true);
    } catch (RuntimeException failure) {
      // A row outside every brush may be one that an expression fails for.
      WarpException known = WarpException.from(failure);
      boolean mayPass = known.code() == ErrorCode.OUT_OF_MEMORY || failure instanceof HelperFailure;
      view.giveUp("building it failed (" + known.getMessage() + ")", !mayPass);
    } finally {
      isBuilding = false;
    }
    stop();
  }

  private void stop() {
    Build stopped = running;
    running = null;
    if (stopped != null) {
      stopped.memory().close();
    }
  }

  /** Makes room for a view's new cube among those of its table, or gives it up. */
  private void keepWithinBudget(View view) {
    Table table = view.latest().table(view.latest().fact());
    List<View> rivals = viewsOf(table);
    double budget = MAX_SHARE_OF_TABLE * table.sizeInBytes();
    for (View rival : rivals) {
      if (sizeOf(rivals) > budget && rival.lastWanted() < view.lastWanted() && !isRecent(rival)) {
        rival.setCube(null);
      }
    }
    if (sizeOf(rivals) > budget) {
      view.giveUp("the pre-aggregates would take more memory than their table", false);
    }
  }

  /**
   * Has the views of each brush read their edge rows at the level of the coarsest on the screen.
   */
  private void shareEdges() {
    List<View> views = views();
    Map<List<Axis>, Integer> levels = new HashMap<>();
    for (View view : views) {
      Cube cube = view.cube();
      if (cube != null && isRecent(view)) {
        levels.merge(cube.axes(), cube.finest().level(), Math::max);
      }
    }
    for (View view : views) {
      Cube cube = view.cube();
      view.setSharedLevel(cube == null ? 0 : levels.getOrDefault(cube.axes(), 0));
    }
  }

  private static double sizeOf(List<View> views) {
    double bytes = 0;
    for (View view : views) {
      Cube cube = view.cube();
      bytes += cube == null ? 0 : cube.sizeInBytes();
    }
    for (Axis axis : axesOf(views)) {
      bytes += axis.sizeInBytes();
    }
    return bytes;
  }

  private static Set<Axis> axesOf(List<View> views) {
    Set<Axis> used = new HashSet<>();
    for (View view : views) {
      Cube cube = view.cube();
      used.addAll(cube == null ? List.of() : cube.axes());
    }
    return used;
  }

  /** Frees what only building needs, and the views that have been unwanted for the longest. */
  private boolean tidy() {
    List<View> views = views();
    for (View view : views.subList(0, Math.max(0, views.size() - MAX_VIEWS))) {
      view.setCube(null);
      families.values().forEach(family -> family.views().remove(view));
    }
    return axes.keepOnly(axesOf(views));
  }

  /** Gives up a build first, and then the cube that has been unwanted for the longest. */
  private boolean reclaim() {
    if (isBuilding) {
      return false;
    }
    String reason = "its memory was needed for other work";
    if (running != null) {
      running.view().giveUp(reason, false);
      stop();
      return true;
    }
    if (tidy() || edges.clear()) {
      return true;
    }
    for (View view : views()) {
      if (view.cube() != null) {
        view.giveUp(reason, false);
        return true;
      }
    }
    return false;
  }
}
