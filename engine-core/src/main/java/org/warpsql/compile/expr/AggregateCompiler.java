package org.warpsql.compile.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.storage.Column;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;

/** Compiles aggregate calls to a kernel's measures. */
public final class AggregateCompiler {
  private static final double MAX_DISTINCT_BITS = 1 << 25;
  private static final int MIN_DISTINCT_DOMAIN = 64;
  private static final CompiledCall.Rank UNRANKED =
      new CompiledCall.Rank(List.of(KernelBuilder.ZERO), false, Condition.NEVER);

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final Measures measures;
  private final SumCompiler sums;
  private final Map<Expr, Condition> filters = new HashMap<>();
  private double distinctBits;

  public AggregateCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.measures = new Measures(builder);
    this.sums = new SumCompiler(lowering, measures);
  }

  public List<Measure> measures() {
    return measures.list();
  }

  /** Adds the measures for a call, in a grouping with at most this many groups. */
  public CompiledCall compile(AggregateCall call, double mostGroups) {
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    Condition filter = call.filter() == null ? Condition.ALWAYS : isTrue(call.filter());
    if (arguments.size() == 1 && (name.equals("min") || name.equals("max"))) {
      return extreme(arguments.get(0), name.equals("max"), filter);
    }
    if (arguments.size() <= 1 && name.equals("count")) {
      return call.distinct()
          ? countDistinct(arguments.get(0), filter, mostGroups)
          : count(arguments.isEmpty() ? filter : Words.and(filter, hasValue(arguments.get(0))));
    }
    if ((name.equals("sum") || name.equals("avg"))
        && !call.distinct()
        && arguments.get(0).type().isNumeric()) {
      return sums.compile(call, filter, name.equals("avg"));
    }
    builder.decline(
        "the aggregate " + name + (call.distinct() ? "(DISTINCT)" : "") + " has no kernel form");
    return count(Condition.NEVER);
  }

  /**
   * Adds a count of the rows that trip an overflow guard, and returns its index, or -1 for none.
   */
  public int countSuspects() {
    List<Condition> guards = builder.guards();
    return guards.isEmpty() ? -1 : measures.add(new Measure.Count(Words.or(guards)));
  }

  /** Compiles the greatest or least value of an expression in each group. */
  public CompiledCall extreme(Expr expr, boolean greatest, Condition filter) {
    Coded coded = lowering.keys().compileKeepingZeros(expr, true);
    // No code is this great, so the complement of a value is never the 0 that means no row.
    int top = coded.words().size() == 1 ? coded.maxima().get(0) + 1 : -1;
    List<Word> words = new ArrayList<>(coded.words());
    if (!greatest) {
      Word.Parameter topWord = builder.parameter(top);
      words.replaceAll(word -> Words.subtract(topWord, word));
    }
    int measure =
        measures.add(
            new Measure.Maximum(greatest ? filter : Words.and(filter, coded.defined()), words));
    GroupColumn column =
        (groups, first, count) -> {
          KernelResult.Words maxima = (KernelResult.Words) groups.measures().get(measure);
          int[][] planes = slice(maxima.planes(), first, count);
          if (!greatest) {
            undoComplement(planes, top, count);
          }
          return coded.decoder().decode(planes, count);
        };
    return new CompiledCall(column, () -> rankOfExtreme(coded, measure, !greatest));
  }

  /** Copies the words of some consecutive groups. */
  public static int[][] slice(List<int[]> planes, int first, int count) {
    int[][] sliced = new int[planes.size()][count];
    for (int plane = 0; plane < sliced.length; plane++) {
      System.arraycopy(planes.get(plane), first, sliced[plane], 0, count);
    }
    return sliced;
  }

  private CompiledCall.Rank rankOfExtreme(Coded coded, int measure, boolean reversed) {
    if (coded.hasTwoZeros()) {
      builder.decline("groups cannot be ordered by a value that may be -0");
    }
    List<Word> words = new ArrayList<>();
    for (int word = 0; word < coded.words().size(); word++) {
      words.add(new Word.Accumulated(measure, word));
    }
    return new CompiledCall.Rank(words, reversed, Words.allZero(words));
  }

  private static void undoComplement(int[][] planes, int top, int count) {
    for (int index = 0; index < count; index++) {
      int anyBits = 0;
      for (int[] plane : planes) {
        anyBits |= plane[index];
      }
      for (int plane = 0; anyBits != 0 && plane < planes.length; plane++) {
        planes[plane][index] = top - planes[plane][index];
      }
    }
  }

  private CompiledCall count(Condition when) {
    int measure = measures.add(new Measure.Count(when));
    List<Word> words = List.of(new Word.Accumulated(measure, 0));
    return new CompiledCall(
        countsOf(measure), () -> new CompiledCall.Rank(words, false, Condition.NEVER));
  }

  private CompiledCall countDistinct(Expr argument, Condition filter, double mostGroups) {
    Coded coded = lowering.keys().compile(argument, false);
    double domain = MIN_DISTINCT_DOMAIN;
    while (domain <= Exact.unsigned(coded.maxima().get(0))) {
      domain *= 2;
    }
    distinctBits += domain * mostGroups;
    if (coded.words().size() > 1 || distinctBits > MAX_DISTINCT_BITS) {
      builder.decline("a bitset for each group's distinct values would be too large");
    }
    Condition when = Words.and(filter, coded.defined());
    int measure = measures.add(new Measure.CountDistinct(when, coded.words().get(0), (int) domain));
    return new CompiledCall(
        countsOf(measure),
        () -> builder.decline("groups cannot be ordered by a distinct count", UNRANKED));
  }

  private static GroupColumn countsOf(int measure) {
    return (groups, first, count) -> {
      double[] totals = ExactSum.totalsOf(groups, measure).values();
      return new ExactVector(SqlType.BIGINT, Arrays.copyOfRange(totals, first, first + count));
    };
  }

  private Condition hasValue(Expr expr) {
    Column column = lowering.source().asStored(expr);
    return column != null ? builder.hasValue(column) : isTrue(new Expr.Not(new Expr.IsNull(expr)));
  }

  private Condition isTrue(Expr predicate) {
    return filters.computeIfAbsent(predicate, lowering.predicates()::isTrue);
  }
}
