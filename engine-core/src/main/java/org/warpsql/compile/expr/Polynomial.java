package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.Word;

/**
 * An integer of any size as a sum of products of words. A sum over rows distributes over the terms,
 * so a kernel adds up unsigned products, and signs, bases and steps are applied once for each
 * group.
 *
 * @param defined where the value is not NULL. Elsewhere the terms mean nothing.
 * @param low a lower bound on the value, where it is defined
 * @param high an upper bound on it
 */
record Polynomial(List<Term> terms, Condition defined, BigInteger low, BigInteger high) {
  static final Polynomial NULL =
      new Polynomial(List.of(), Condition.NEVER, BigInteger.ZERO, BigInteger.ZERO);

  /** Leaves room above the word for a NULL code and an end. */
  private static final BigInteger MAX_NARROW =
      BigInteger.ONE.shiftLeft(32).subtract(BigInteger.valueOf(3));

  /** A word with its greatest value. */
  record Factor(Word word, BigInteger maximum) {}

  /** The coefficient times the factors where {@code when} holds, and zero elsewhere. */
  record Term(BigInteger coefficient, List<Factor> factors, Condition when) {
    static Term constant(BigInteger value) {
      return new Term(value, List.of(), Condition.ALWAYS);
    }

    static Term of(BigInteger coefficient, Word word, BigInteger maximum) {
      return new Term(coefficient, List.of(new Factor(word, maximum)), Condition.ALWAYS);
    }

    boolean isConstant() {
      return factors.isEmpty() && Words.isAlways(when);
    }

    /** Bounds the product of the factors. */
    BigInteger greatestProduct() {
      BigInteger product = BigInteger.ONE;
      for (Factor factor : factors) {
        product = product.multiply(factor.maximum());
      }
      return product;
    }

    Term times(Term other) {
      List<Factor> product = new ArrayList<>(factors);
      product.addAll(other.factors);
      return new Term(
          coefficient.multiply(other.coefficient), product, Words.and(when, other.when));
    }
  }

  /** The value as {@code offset + step * word}, with the word at most {@code maximum}. */
  record Narrow(Word word, BigInteger offset, BigInteger step, BigInteger maximum) {}

  static Polynomial constant(BigInteger value) {
    return new Polynomial(List.of(Term.constant(value)), Condition.ALWAYS, value, value);
  }

  BigInteger magnitude() {
    return low.abs().max(high.abs());
  }

  Polynomial negated() {
    return times(BigInteger.ONE.negate());
  }

  Polynomial times(BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? this : distribute(constant(factor));
  }

  Polynomial plus(Polynomial other) {
    List<Term> sum = new ArrayList<>(terms);
    sum.addAll(other.terms);
    return of(sum, Words.and(defined, other.defined), low.add(other.low), high.add(other.high));
  }

  Polynomial times(Polynomial other, KernelBuilder builder) {
    if (isConstant() || other.isConstant()) {
      return distribute(other);
    }
    return folded(builder).distribute(other.folded(builder));
  }

  /** Returns the quotient or the remainder, where both sides fit an unsigned word. */
  Polynomial divided(BigInteger divisor, boolean remainder, KernelBuilder builder) {
    if (!fitsWord() || divisor.signum() <= 0 || divisor.bitLength() > 32) {
      return builder.decline(
          "a division has operands that are negative or wider than 32 bits", NULL);
    }
    Word result =
        new Word.Arithmetic(
            remainder ? Word.Operation.REMAINDER : Word.Operation.DIVIDE,
            toWord(builder, constantPart(), BigInteger.ONE),
            builder.parameter(divisor.intValue()));
    BigInteger greatest = remainder ? divisor.subtract(BigInteger.ONE) : high.divide(divisor);
    return new Polynomial(
        List.of(Term.of(BigInteger.ONE, result, greatest)), defined, BigInteger.ZERO, greatest);
  }

  /** Returns this where the condition holds and the other value elsewhere. */
  Polynomial orElse(Condition chosen, Polynomial other) {
    List<Term> union = new ArrayList<>();
    Condition notChosen = Words.not(chosen);
    terms.forEach(term -> union.add(term.times(new Term(BigInteger.ONE, List.of(), chosen))));
    other.terms.forEach(
        term -> union.add(term.times(new Term(BigInteger.ONE, List.of(), notChosen))));
    Condition eitherDefined = Words.choose(chosen, defined, other.defined);
    return of(union, eitherDefined, low.min(other.low), high.max(other.high));
  }

  /** Returns the value in one word, or declines if its range is too wide. */
  Narrow narrow(KernelBuilder builder) {
    BigInteger step = BigInteger.ZERO;
    for (Term term : terms) {
      step = term.isConstant() ? step : step.gcd(term.coefficient());
    }
    step = step.max(BigInteger.ONE);
    BigInteger first = Exact.ceilDivide(low.subtract(constantPart()), step);
    BigInteger last = Exact.floorDivide(high.subtract(constantPart()), step);
    BigInteger maximum = last.subtract(first).max(BigInteger.ZERO);
    if (maximum.compareTo(MAX_NARROW) > 0) {
      return builder.decline(
          "an expression over several columns has a range wider than 32 bits",
          NULL.narrow(builder));
    }
    Word word = toWord(builder, first.negate(), step);
    return new Narrow(word, constantPart().add(first.multiply(step)), step, maximum);
  }

  /** Computes modulo 2^32, which is right wherever the true result fits. */
  private Word toWord(KernelBuilder builder, BigInteger constant, BigInteger divisor) {
    Word sum = builder.parameter(constant.intValue());
    for (Term term : terms) {
      if (!term.isConstant()) {
        Word product = builder.parameter(term.coefficient().divide(divisor).intValue());
        for (Factor factor : term.factors()) {
          product = Words.multiply(product, factor.word());
        }
        sum = Words.add(sum, Words.onlyWhen(term.when(), product));
      }
    }
    return sum;
  }

  /** Makes one factor of a value that fits a word, so that products do not multiply the terms. */
  private Polynomial folded(KernelBuilder builder) {
    if (terms.size() == 1 || !fitsWord()) {
      return this;
    }
    Word word = toWord(builder, constantPart(), BigInteger.ONE);
    return new Polynomial(List.of(Term.of(BigInteger.ONE, word, high)), defined, low, high);
  }

  private Polynomial distribute(Polynomial other) {
    List<Term> products = new ArrayList<>();
    for (Term left : terms) {
      other.terms.forEach(right -> products.add(left.times(right)));
    }
    BigInteger lowLow = low.multiply(other.low);
    BigInteger lowHigh = low.multiply(other.high);
    BigInteger highLow = high.multiply(other.low);
    BigInteger highHigh = high.multiply(other.high);
    return of(
        products,
        Words.and(defined, other.defined),
        lowLow.min(lowHigh).min(highLow.min(highHigh)),
        lowLow.max(lowHigh).max(highLow.max(highHigh)));
  }

  private boolean fitsWord() {
    return low.signum() >= 0 && high.bitLength() <= 32;
  }

  private boolean isConstant() {
    return terms.size() == 1 && terms.get(0).isConstant();
  }

  BigInteger constantPart() {
    BigInteger sum = BigInteger.ZERO;
    for (Term term : terms) {
      sum = term.isConstant() ? sum.add(term.coefficient()) : sum;
    }
    return sum;
  }

  /** Adds up like terms. One that comes to zero stays, or the form would depend on literals. */
  private static Polynomial of(
      List<Term> terms, Condition defined, BigInteger low, BigInteger high) {
    List<Term> merged = new ArrayList<>();
    for (Term term : terms) {
      int index = 0;
      while (index < merged.size() && !areAlike(merged.get(index), term)) {
        index++;
      }
      if (index < merged.size()) {
        BigInteger coefficient = merged.get(index).coefficient().add(term.coefficient());
        merged.set(index, new Term(coefficient, term.factors(), term.when()));
      } else {
        merged.add(term);
      }
    }
    return new Polynomial(merged, defined, low, high);
  }

  private static boolean areAlike(Term left, Term right) {
    return left.factors().equals(right.factors()) && left.when().equals(right.when());
  }
}
