package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.DoubleCodes;
import org.warpsql.compile.ir.Real;
import org.warpsql.compile.ir.Word;

/** Builds doubles in the IR. */
final class Reals {
  private Reals() {}

  static Real constant(double value, KernelBuilder builder) {
    return new Real.FromCode(
        builder.parameter(DoubleCodes.high(value)), builder.parameter(DoubleCodes.low(value)));
  }

  static Real add(Real left, Real right) {
    return new Real.Arithmetic(Word.Operation.ADD, left, right);
  }

  static Real multiply(Real left, Real right) {
    return new Real.Arithmetic(Word.Operation.MULTIPLY, left, right);
  }

  /** Returns a code that is equal for equal values: adding 0 turns -0 into 0. */
  static List<Word> comparableCode(Real value) {
    return BoundedReal.codeOf(add(value, new Real.FromWord(KernelBuilder.ZERO)));
  }

  /** Evaluates a polynomial in doubles: exactly if its {@link #sizeOf size} is small. */
  static Real of(Polynomial polynomial, KernelBuilder builder) {
    Real sum = constant(Exact.toDouble(polynomial.constantPart()), builder);
    for (Polynomial.Term term : polynomial.terms()) {
      if (!term.isConstant()) {
        Real product = constant(Exact.toDouble(term.coefficient()), builder);
        for (Polynomial.Factor factor : term.factors()) {
          product = multiply(product, new Real.FromWord(factor.word()));
        }
        if (!Words.isAlways(term.when())) {
          Word one = Words.onlyWhen(term.when(), builder.parameter(1));
          product = multiply(product, new Real.FromWord(one));
        }
        sum = add(sum, product);
      }
    }
    return sum;
  }

  /** Bounds every intermediate result of {@link #of}. */
  static BigInteger sizeOf(Polynomial polynomial) {
    BigInteger size = BigInteger.ZERO;
    for (Polynomial.Term term : polynomial.terms()) {
      size = size.add(term.coefficient().abs().multiply(term.greatestProduct()));
    }
    return size;
  }
}
