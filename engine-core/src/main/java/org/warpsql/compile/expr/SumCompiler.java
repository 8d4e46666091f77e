package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Real;
import org.warpsql.compile.ir.Word;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;

/** Compiles sums and averages: in integers wherever that is exact enough, and else in doubles. */
final class SumCompiler {
  private final Lowering lowering;
  private final KernelBuilder builder;
  private final Measures measures;
  private final Map<Expr, Scaled> integerForms = new HashMap<>();

  SumCompiler(Lowering lowering, Measures measures) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.measures = measures;
  }

  CompiledCall compile(AggregateCall call, Condition filter, boolean average) {
    Expr argument = call.arguments().get(0);
    Scaled value = integerForms.get(argument);
    if (value == null) {
      value =
          argument.type().isFloatingPoint()
              ? builder.attempt(() -> inIntegers(argument))
              : inIntegers(argument);
    }
    if (value == null) {
      return doubleSum(lowering.reals().compile(argument), filter, average);
    }
    integerForms.put(argument, value);
    Polynomial digits = value.digits();
    Condition counted = Words.and(filter, digits.defined());
    List<ExactSum.Part> parts = new ArrayList<>();
    for (Polynomial.Term term : digits.terms()) {
      parts.add(new ExactSum.Part(term.coefficient(), measures.add(measureOf(term, counted))));
    }
    int count = measures.add(new Measure.Count(counted));
    return new CompiledCall(
        new ExactSum(parts, count, value.scale(), argument.type(), call.type(), average),
        () -> rankOf(totalOf(parts, digits), count, average));
  }

  private Scaled inIntegers(Expr argument) {
    Scaled value = lowering.numbers().compileScaled(argument);
    for (Polynomial.Term term : value.digits().terms()) {
      if (term.greatestProduct().bitLength() > 64) {
        return builder.decline("a product inside a sum may need more than 64 bits", Scaled.NULL);
      }
    }
    return value;
  }

  private static Measure measureOf(Polynomial.Term term, Condition counted) {
    Condition when = Words.and(counted, term.when());
    List<Word> words = new ArrayList<>();
    term.factors().forEach(factor -> words.add(factor.word()));
    // Sizes are coarse, so that a slightly different literal keeps the kernel's form.
    int bits = Math.max(1, (term.greatestProduct().bitLength() + 15) / 16) * 16;
    return words.isEmpty() ? new Measure.Count(when) : new Measure.Sum(when, words, bits);
  }

  private CompiledCall doubleSum(BoundedReal value, Condition filter, boolean average) {
    Condition counted = Words.and(filter, value.defined());
    List<Word> code = BoundedReal.codeOf(value.value());
    int bits = Math.max(1, (value.bound() - value.unit() + 31) / 32) * 32;
    Word.Parameter unit = builder.parameter(value.unit());
    int sum = measures.add(new Measure.DoubleSum(counted, code.get(0), code.get(1), unit, bits));
    int count = measures.add(new Measure.Count(counted));
    return new CompiledCall(
        (groups, first, size) -> finishDoubles(groups, sum, count, average, first, size),
        () -> {
          value.checked(builder);
          return rankOf(new Real.Total(sum), count, average);
        });
  }

  private static DoubleVector finishDoubles(
      KernelResult.Groups groups, int sum, int count, boolean average, int first, int size) {
    DoubleVector sums = ((KernelResult.Doubles) groups.measures().get(sum)).values();
    ExactVector counts = ExactSum.totalsOf(groups, count);
    DoubleVector results = new DoubleVector(SqlType.DOUBLE, new double[size]);
    for (int index = 0; index < size; index++) {
      double rows = counts.get(first + index);
      if (rows == 0) {
        results.setNull(index);
      } else {
        results.set(index, sums.get(first + index) / (average ? rows : 1));
      }
    }
    return results;
  }

  private Real totalOf(List<ExactSum.Part> parts, Polynomial digits) {
    BigInteger rows = BigInteger.valueOf(lowering.source().rowCount());
    if (!Exact.isSmall(Reals.sizeOf(digits).multiply(rows))) {
      builder.decline("a sum may be too large to order groups by");
    }
    Real total = new Real.FromWord(KernelBuilder.ZERO);
    for (ExactSum.Part part : parts) {
      Real coefficient = Reals.constant(Exact.toDouble(part.coefficient()), builder);
      total = Reals.add(total, Reals.multiply(coefficient, new Real.Total(part.measure())));
    }
    return total;
  }

  private static CompiledCall.Rank rankOf(Real total, int count, boolean average) {
    Real result =
        average ? new Real.Arithmetic(Word.Operation.DIVIDE, total, new Real.Total(count)) : total;
    Condition isNull = Words.isZero(new Word.Accumulated(count, 0));
    List<Word> words = new ArrayList<>();
    Reals.comparableCode(result)
        .forEach(word -> words.add(Words.onlyWhen(Words.not(isNull), word)));
    return new CompiledCall.Rank(words, false, isNull);
  }
}
