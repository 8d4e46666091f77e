package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.expr.AggregateCompiler;
import org.warpsql.compile.expr.Coded;
import org.warpsql.compile.expr.CompiledCall;
import org.warpsql.compile.expr.GroupColumn;
import org.warpsql.compile.expr.GroupOrdering;
import org.warpsql.compile.expr.KernelBuilder;
import org.warpsql.compile.expr.Lowering;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Sink;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.Plans;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.relation.ValueReader;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Groups in one kernel: the filter, the lookups and the aggregates in a single pass. */
public final class FusedGrouping {
  private static final int MAX_KEY_WORDS = 16;

  /** An array of this many groups costs nothing beside a query. */
  private static final int ALWAYS_DIRECT_SLOTS = 1 << 12;

  /** Groups are finished a value at a time, so many of them are better left to primitives. */
  private static final int MAX_FINISHED_SLOTS = 1 << 16;

  private static final int ROWS_PER_FINISHED_SLOT = 16;
  private static final int MAX_FIELDS = 1 << 22;

  private static final Set<String> AGGREGATES = Set.of("count", "sum", "avg", "min", "max");

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final AggregateCompiler aggregates;
  private final List<Key> keys = new ArrayList<>();
  private final List<GroupColumn> columns = new ArrayList<>();

  /** For each output, how to order groups by it. */
  private final List<BiConsumer<GroupOrdering, SortKey>> orderers = new ArrayList<>();

  private double slots = 1;

  /** A grouping of a pipeline's source: the keys and calls are over that. */
  public record Grouping(
      List<Expr> keys,
      List<AggregateCall> calls,
      List<Expr.Column> outputs,
      @Nullable TopGroups top) {
    /** Returns the keys, and then each call's arguments, filter and order. */
    public List<Expr> expressions() {
      List<Expr> all = new ArrayList<>();
      map(
          expr -> {
            all.add(expr);
            return expr;
          });
      return all;
    }

    /** Replaces the expressions, in that order. */
    public Grouping map(UnaryOperator<Expr> change) {
      List<Expr> newKeys = Exprs.map(keys, change);
      List<AggregateCall> newCalls = new ArrayList<>();
      calls.forEach(call -> newCalls.add(Plans.mapCall(call, change)));
      return new Grouping(newKeys, newCalls, outputs, top);
    }
  }

  /**
   * A compiled grouping.
   *
   * @param suspects the measure that counts the rows near an overflow, or -1
   */
  private record Program(KernelJob job, List<GroupColumn> columns, int suspects, double slots) {}

  private FusedGrouping(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.aggregates = new AggregateCompiler(lowering);
  }

  /** Returns whether kernels have every one of some aggregates, given suitable arguments. */
  public static boolean hasAll(List<AggregateCall> calls) {
    for (AggregateCall call : calls) {
      if (!AGGREGATES.contains(call.function().name())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Groups a pipeline that has rows, or does something else where no kernel suits.
   *
   * @param declined takes the reason why an expression has no kernel form
   * @param tooManyGroups does the work on the CPU where the groups do not suit an array
   * @param byRuns does a job on the CPU run by run, or else row by row in the way that it is given
   */
  public static Task<Relation> run(
      ExecutionContext context,
      Pipeline pipeline,
      Grouping written,
      Function<String, Task<Relation>> declined,
      Supplier<Task<Relation>> tooManyGroups,
      BiFunction<KernelJob, Supplier<Task<Relation>>, Task<Relation>> byRuns) {
    List<Expr> exprs = new ArrayList<>(pipeline.terms());
    exprs.addAll(written.expressions());
    int termCount = pipeline.terms().size();
    return DictionaryFunctions.cheapTerms(context, pipeline.source(), exprs)
        .then(
            cheap -> {
              if (termCount > 0
                  && cheap.size() < exprs.size()
                  && !Collections.disjoint(cheap, pipeline.terms())) {
                return declined.apply("a function of many texts waits for the filter");
              }
              return DictionaryFunctions.hoist(context, pipeline.source(), exprs)
                  .then(
                      hoisted -> {
                        Iterator<Expr> rest =
                            hoisted.exprs().subList(termCount, exprs.size()).iterator();
                        Grouping grouping = written.map(expr -> rest.next());
                        return Kernels.lower(
                                context,
                                hoisted.relation(),
                                hoisted.exprs(),
                                lowering ->
                                    plan(lowering, hoisted.exprs().subList(0, termCount), grouping))
                            .then(
                                lowered -> {
                                  Program program = lowered.value();
                                  return program == null
                                      ? declined.apply(lowered.reason())
                                      : run(
                                          context,
                                          pipeline,
                                          grouping,
                                          program,
                                          declined,
                                          tooManyGroups,
                                          byRuns);
                                });
                      });
            });
  }

  private static Task<Relation> run(
      ExecutionContext context,
      Pipeline pipeline,
      Grouping grouping,
      Program program,
      Function<String, Task<Relation>> declined,
      Supplier<Task<Relation>> tooManyGroups,
      BiFunction<KernelJob, Supplier<Task<Relation>>, Task<Relation>> byRuns) {
    KernelJob job = program.job();
    boolean suitsArray = suitsArray(program, grouping.top() != null, context.expectsSparseGroups());
    if (!suitsArray && !pipeline.stored()) {
      return tooManyGroups.get();
    }
    OperatorProfile profile =
        Kernels.profileOf(context, "fused aggregate", job, pipeline.source().rowCount());
    Function<KernelResult, Task<Relation>> reader =
        result -> {
          KernelResult.Groups groups = atLeastOne((KernelResult.Groups) result, job);
          return hasSuspects(groups, program.suspects())
              ? declined.apply("its kernel found a row at or near an overflow")
              : finish(context, groups, program, grouping.outputs());
        };
    Supplier<Task<Relation>> byRows =
        suitsArray ? Kernels.onCpu(context, job, profile, reader) : tooManyGroups;
    Supplier<Task<Relation>> onCpu =
        RunScan.isWorthTrying(context, pipeline.stored(), job)
            ? () -> byRuns.apply(job, byRows)
            : byRows;
    return ExecutionContext.measured(
        profile,
        job.rowCount(),
        Relation::rowCount,
        Kernels.run(context, job, pipeline.stored(), profile, reader, onCpu));
  }

  private static boolean suitsArray(Program program, boolean keepsFew, boolean isSparse) {
    KernelJob job = program.job();
    Sink.Aggregate sink = (Sink.Aggregate) job.kernel().sink();
    boolean finishesFew =
        isSparse
            || program.slots() <= MAX_FINISHED_SLOTS
            || (keepsFew && !sink.order().isEmpty() && job.limit() <= Sink.MAX_SELECTED);
    double affordable =
        finishesFew ? job.rowCount() : (double) job.rowCount() / ROWS_PER_FINISHED_SLOT;
    return program.slots() <= Math.max(ALWAYS_DIRECT_SLOTS, affordable)
        && program.slots() * sink.measures().size() <= MAX_FIELDS;
  }

  private static Program plan(Lowering lowering, List<Expr> terms, Grouping grouping) {
    Condition filter = ScanFilter.compile(lowering, terms).whole(lowering);
    Program ordered =
        grouping.top() == null
            ? null
            : lowering
                .builder()
                .attempt(() -> new FusedGrouping(lowering).plan(grouping, filter, grouping.top()));
    return ordered != null ? ordered : new FusedGrouping(lowering).plan(grouping, filter, null);
  }

  private Program plan(Grouping grouping, Condition filter, @Nullable TopGroups top) {
    for (Expr key : grouping.keys()) {
      addKey(key, top != null && top.outputs().contains(columns.size()));
    }
    if (keys.size() > MAX_KEY_WORDS) {
      builder.decline("the grouping has more than " + MAX_KEY_WORDS + " key words");
    }
    // A guard is of no use if the group that trips it may be dropped.
    builder.acceptGuards(top == null);
    for (AggregateCall written : grouping.calls()) {
      CompiledCall call = aggregates.compile(written, slots);
      columns.add(call.column());
      orderers.add((ordering, direction) -> ordering.byCall(call.rank().get(), direction));
    }
    int suspects = aggregates.countSuspects();
    GroupOrdering ordering = new GroupOrdering(builder, keys.size(), aggregates.measures().size());
    for (int index = 0; top != null && index < top.order().size(); index++) {
      orderers.get(top.outputs().get(index)).accept(ordering, top.order().get(index));
    }
    Sink.Aggregate sink =
        new Sink.Aggregate(keys, aggregates.measures(), ordering.order(), ordering.derived());
    return new Program(
        builder.build(filter, sink, top == null ? KernelJob.NO_LIMIT : top.count()),
        columns,
        suspects,
        slots);
  }

  private void addKey(Expr expr, boolean ordered) {
    Coded coded = lowering.keys().compile(expr, ordered);
    int first = keys.size();
    keys.addAll(lowering.keys().toKeys(coded));
    int end = keys.size();
    coded.maxima().forEach(maximum -> slots *= Exact.unsigned(maximum) + 1);
    orderers.add((ordering, direction) -> ordering.byKey(coded, first, direction));
    if (coded.hasTwoZeros()) {
      // The key makes one zero of two. Show one that the group really has.
      columns.add(aggregates.extreme(expr, true, Condition.ALWAYS).column());
      return;
    }
    columns.add(
        (groups, firstGroup, count) -> {
          List<int[]> planes = groups.keys().subList(first, end);
          return coded.decoder().decode(AggregateCompiler.slice(planes, firstGroup, count), count);
        });
  }

  /** A grouping without keys has a row even when no row reaches it. */
  private static KernelResult.Groups atLeastOne(KernelResult.Groups groups, KernelJob job) {
    Sink.Aggregate sink = (Sink.Aggregate) job.kernel().sink();
    return groups.count() == 0 && sink.keys().isEmpty()
        ? KernelResult.Groups.zeroed(sink, 1)
        : groups;
  }

  private static boolean hasSuspects(KernelResult.Groups groups, int suspects) {
    boolean found = false;
    for (int group = 0; suspects >= 0 && group < groups.count(); group++) {
      found |= ((KernelResult.Integers) groups.measures().get(suspects)).values().get(group) > 0;
    }
    return found;
  }

  private static Task<Relation> finish(
      ExecutionContext context,
      KernelResult.Groups groups,
      Program program,
      List<Expr.Column> outputs) {
    Iterator<GroupColumn> columns = program.columns().iterator();
    return Tasks.each(
            outputs,
            output -> {
              GroupColumn column = columns.next();
              ValueReader reader = (first, count) -> column.read(groups, first, count);
              return reader
                  .readAll(output.type(), groups.count(), context.memory())
                  .<Attribute>map(vector -> new Attribute.Values(vector, groups.count()));
            })
        .map(attributes -> Relation.of(groups.count(), outputs, attributes));
  }
}
