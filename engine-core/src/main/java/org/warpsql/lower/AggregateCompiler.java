package org.warpsql.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.kernel.Condition;
import org.warpsql.kernel.DoubleCodes;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Measure;
import org.warpsql.kernel.Word;
import org.warpsql.lookup.Declined;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;

/** Compiles aggregate calls to a kernel's measures, sharing those that several calls need. */
public final class AggregateCompiler {
  private static final int MAX_MEASURES = 64;

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final List<Measure> measures = new ArrayList<>();
  private final Map<Expr, Condition> filters = new HashMap<>();
  private final Map<Expr, Scaled> summands = new HashMap<>();

  public AggregateCompiler(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
  }

  public List<Measure> measures() {
    return measures;
  }

  /** Adds the measures for a call, and returns how to finish its result from them. */
  public GroupColumn compile(AggregateCall call) {
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    boolean isExtreme = name.equals("min") || name.equals("max");
    if ((call.distinct() && !isExtreme) || arguments.size() > 1) {
      throw new Declined("this form of " + name + " has no kernel");
    }
    if (name.equals("count")) {
      return counts(countMeasure(call));
    }
    if (isExtreme) {
      return extreme(arguments.get(0), name.equals("max"), filterOf(call));
    }
    if ((name.equals("sum") || name.equals("avg")) && arguments.get(0).type().isNumeric()) {
      return sum(call, name.equals("avg"));
    }
    throw new Declined("the aggregate " + name + " has no kernel");
  }

  /** Adds the measure that is the result of a call to count, and returns its index. */
  public int countMeasure(AggregateCall call) {
    Condition when = filterOf(call);
    if (!call.arguments().isEmpty()) {
      Expr.IsNull isNull = new Expr.IsNull(call.arguments().get(0));
      Column column = lowering.source().asStored(isNull.input());
      when =
          Words.and(when, column != null ? builder.hasValue(column) : isTrue(new Expr.Not(isNull)));
    }
    return add(new Measure.Count(when));
  }

  /** Returns the greatest or least value of an expression in each group. */
  public GroupColumn extreme(Expr expr, boolean greatest, Condition filter) {
    Coded coded = lowering.keys().compileKeepingZeros(expr, true);
    if (greatest) {
      int measure = add(new Measure.Maximum(filter, coded.words()));
      return (groups, first, count) ->
          coded.decoder().decode(planesOf(groups, measure, first, count), count);
    }
    // No code is this great, so the complement of a value is never the 0 that means no row.
    int top = coded.words().size() == 1 ? coded.maxima().get(0) + 1 : -1;
    Word.Parameter topWord = builder.parameter(top);
    List<Word> complement = new ArrayList<>();
    coded.words().forEach(word -> complement.add(Words.subtract(topWord, word)));
    int measure = add(new Measure.Maximum(Words.and(filter, coded.defined()), complement));
    return (groups, first, count) -> {
      int[][] planes = planesOf(groups, measure, first, count);
      undoComplement(planes, top, count);
      return coded.decoder().decode(planes, count);
    };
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

  private GroupColumn sum(AggregateCall call, boolean average) {
    Expr argument = call.arguments().get(0);
    Condition filter = filterOf(call);
    Scaled value = summands.get(argument);
    if (value == null) {
      value =
          argument.type().isFloatingPoint()
              ? builder.attempt(() -> lowering.numbers().compileScaled(argument))
              : lowering.numbers().compileScaled(argument);
    }
    if (value == null) {
      return doubleSum(argument, filter, average);
    }
    summands.put(argument, value);
    Condition counted = Words.and(filter, value.digits().defined());
    List<ExactSum.Part> parts = new ArrayList<>();
    for (Polynomial.Term term : value.digits().terms()) {
      parts.add(new ExactSum.Part(term.coefficient(), add(measureOf(term, counted))));
    }
    return new ExactSum(
        parts,
        add(new Measure.Count(counted)),
        value.scale(),
        argument.type(),
        call.type(),
        average);
  }

  private static Measure measureOf(Polynomial.Term term, Condition counted) {
    Condition when = Words.and(counted, term.when());
    List<Word> words = new ArrayList<>();
    BigInteger greatest = BigInteger.ONE;
    for (Polynomial.Factor factor : term.factors()) {
      words.add(factor.word());
      greatest = greatest.multiply(factor.maximum());
    }
    if (greatest.bitLength() > 64) {
      throw new Declined("a product inside a sum may need more than 64 bits");
    }
    // Sizes are coarse, so that a slightly different literal keeps the kernel's form.
    int bits = Math.max(1, (greatest.bitLength() + 15) / 16) * 16;
    return words.isEmpty() ? new Measure.Count(when) : new Measure.Sum(when, words, bits);
  }

  private GroupColumn doubleSum(Expr argument, Condition filter, boolean average) {
    Measure.DoubleSum sum = storedDoubleSum(argument, filter);
    if (sum == null) {
      sum = tabulatedDoubleSum(argument, filter);
    }
    int sumMeasure = add(sum);
    int countMeasure = add(new Measure.Count(sum.when()));
    return (groups, first, count) -> {
      DoubleVector sums = ((KernelResult.Doubles) groups.measures().get(sumMeasure)).values();
      ExactVector counts = ExactSum.totalsOf(groups, countMeasure);
      DoubleVector results = new DoubleVector(SqlType.DOUBLE, new double[count]);
      for (int index = 0; index < count; index++) {
        double rows = counts.get(first + index);
        if (rows == 0) {
          results.setNull(index);
        } else {
          results.set(index, sums.get(first + index) / (average ? rows : 1));
        }
      }
      return results;
    };
  }

  private Measure.@Nullable DoubleSum storedDoubleSum(Expr argument, Condition filter) {
    Expr input =
        argument instanceof Expr.Cast cast
                && cast.input().type().isFloatingPoint()
                && cast.type().equals(SqlType.DOUBLE)
            ? cast.input()
            : argument;
    Column column = lowering.source().asStored(input);
    if (column == null || !(column.encoding() instanceof Encoding.DoubleBits bits)) {
      return null;
    }
    Condition when = Words.and(filter, builder.hasValue(column));
    return doubleSumOf(when, builder.words(column), bits);
  }

  private Measure.DoubleSum tabulatedDoubleSum(Expr argument, Condition filter) {
    if (lowering.source().rootOf(argument) == null) {
      throw new Declined(builder.lastRefusal());
    }
    Coded coded = lowering.keys().byTable(argument, false);
    DoubleVector values = (DoubleVector) coded.everyValue();
    int size = coded.maxima().get(0) + 1;
    Buffer highs = lowering.tabulator().scratchTable(size);
    Buffer lows = lowering.tabulator().scratchTable(size);
    DoubleRange range = new DoubleRange();
    for (int code = 1; code < size; code++) {
      highs.set(code, DoubleCodes.high(values.get(code)));
      lows.set(code, DoubleCodes.low(values.get(code)));
      range.include(values.get(code));
    }
    Word code = coded.words().get(0);
    List<Word> words = List.of(builder.lookUp(highs, code), builder.lookUp(lows, code));
    return doubleSumOf(Words.and(filter, coded.defined()), words, range.toEncoding());
  }

  private Measure.DoubleSum doubleSumOf(
      Condition when, List<Word> words, Encoding.DoubleBits range) {
    if (!range.allFinite()) {
      throw new Declined("a summed column has infinite or NaN values");
    }
    int bits = Math.max(1, (range.maxExponent() - range.minExponent() + 31) / 32) * 32;
    return new Measure.DoubleSum(
        when, words.get(0), words.get(1), builder.parameter(range.minExponent()), bits);
  }

  private static GroupColumn counts(int measure) {
    return (groups, first, count) -> {
      double[] totals = ExactSum.totalsOf(groups, measure).values();
      return new ExactVector(SqlType.BIGINT, Arrays.copyOfRange(totals, first, first + count));
    };
  }

  private static int[][] planesOf(KernelResult.Groups groups, int measure, int first, int count) {
    return slice(((KernelResult.Words) groups.measures().get(measure)).planes(), first, count);
  }

  /** Copies the words of some consecutive groups. */
  public static int[][] slice(List<int[]> planes, int first, int count) {
    int[][] sliced = new int[planes.size()][count];
    for (int plane = 0; plane < sliced.length; plane++) {
      System.arraycopy(planes.get(plane), first, sliced[plane], 0, count);
    }
    return sliced;
  }

  private Condition filterOf(AggregateCall call) {
    return call.filter() == null ? Condition.ALWAYS : isTrue(call.filter());
  }

  private Condition isTrue(Expr predicate) {
    return filters.computeIfAbsent(predicate, lowering.predicates()::isTrue);
  }

  private int add(Measure measure) {
    if (!measures.contains(measure)) {
      if (measures.size() == MAX_MEASURES) {
        throw new Declined("the kernel would have more than " + MAX_MEASURES + " accumulators");
      }
      measures.add(measure);
    }
    return measures.indexOf(measure);
  }
}
